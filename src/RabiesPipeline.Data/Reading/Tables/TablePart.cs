using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>
/// Copies the rows under one header into the table, with the year, month or species that a heading gives them.
/// </summary>
internal sealed class TablePart
{
    /// <summary>The header of a column that only titles fill.</summary>
    public const string FromTitle = "(title)";

    private readonly FieldTable table;
    private readonly ReadingJob job;
    private readonly (Field Field, int Index, FieldColumn Column)[] fields;
    private readonly (int Index, FieldColumn Column)[] drivers;
    private readonly ColumnSample[] unexplained;
    private readonly OtherTests? otherTests;
    private readonly bool needsPeriod;
    private RowGroup section;
    private When period;
    private SheetCell species = SheetCell.Empty;

    /// <param name="above">
    /// The block before it in the sheet, whose year holds until another is named, and the titles between the two.
    /// </param>
    public TablePart(
        Layout layout,
        string? sheet,
        FieldTable table,
        ReadingJob job,
        (TablePart Block, IReadOnlyList<string> Titles)? above = null
    )
    {
        Layout = layout;
        this.table = table;
        this.job = job;
        Roles = above?.Block.Layout == Layout ? above.Value.Block.Roles : new(Layout, job);
        fields =
        [
            .. Layout
                .Columns.OrderBy(pair => pair.Key)
                .Select(pair => (pair.Key, pair.Value.Index, table.Ensure(pair.Key, pair.Value.Header))),
        ];
        drivers = [.. Layout.Drivers.Select(driver => (driver.Column.Index, table.EnsureDriver(driver.Name)))];
        unexplained = [.. layout.Unexplained.Append(layout.Filter.Review).OfType<ColumnSample>()];
        if (!job.Layouts.Contains(layout))
        {
            job.Layouts.Add(layout);
        }

        otherTests = OtherTests.Of(layout, job);
        needsPeriod = !Layout.Columns.Keys.Any(SourceFields.IsDay);
        var titles = above?.Titles ?? layout.Titles;
        section = new(sheet, string.Join(' ', titles));
        period = above?.Block.period ?? default;
        species = above?.Block.species ?? SheetCell.Empty;
        if (above is not null || !layout.Has(Field.Year))
        {
            LearnPeriod(titles);
        }

        // At the top of a file, "Ministry of Livestock" names no species.
        LearnSpecies(
            titles.Select(title =>
                (title, above is null ? job.Lexicon.Species.Of(title) : job.Lexicon.SpeciesIn(title))
            )
        );
        Describe();
    }

    public Layout Layout { get; }

    public RowRoles Roles { get; }

    public void StartSection(string heading)
    {
        section = new(section.Sheet, section.Title);
        LearnSpecies([(heading, job.Lexicon.Species.Of(heading))]);

        // "Year 2023" sets the year, whereas a footnote may mention any.
        if (
            Periods.Besides(heading, job) is var rest
            && (rest.Length == 0 || job.Match(rest).Values.Any(match => match.Certainty == Vocabulary.Certainty.Sure))
        )
        {
            LearnPeriod([heading]);
        }
    }

    public void AddDatesOnly(Row row)
    {
        var at = table.AddRow(row.Line, section);
        table.LeaveOut(at);
        foreach (var (_, index, column) in fields.Where(entry => entry.Field.IsTime()))
        {
            column[at] = row[index];
        }
    }

    public void Add(Row row, bool withArea)
    {
        foreach (var sample in unexplained)
        {
            sample.See(row[sample.Index]);
        }

        if (Layout.Across.Count == 0)
        {
            AddTitled(AddFields(row, withArea));
        }

        foreach (var across in Layout.Across)
        {
            var at = AddFields(row, withArea);
            table.Ensure(across.Field, across.Field.Name())[at] = across.Period;
            table.Ensure(Field.Value, Field.Value.Name())[at] = Once(row[across.Index]);
            if (across.Label.Length > 0)
            {
                var measure = table.Ensure(Field.Measure, Field.Measure.Name());
                measure[at] = new($"{measure[at].Text} {across.Label}".Trim());
            }

            AddTitled(at);
        }
    }

    // A count that is merged over several rows is theirs together.
    private static SheetCell Once(SheetCell count) => count.IsCopy ? SheetCell.Empty : count;

    private int AddFields(Row row, bool withArea)
    {
        var at = table.AddRow(row.Line, section);
        foreach (var (field, index, column) in fields)
        {
            column[at] =
                field == Field.Area && !withArea ? SheetCell.Empty
                : field == Field.Result && otherTests is not null ? otherTests.Result(row)
                : field.IsQuantity() ? Once(row[index])
                : row[index];
        }

        foreach (var (index, column) in drivers)
        {
            column[at] = row[index];
        }

        return at;
    }

    private void AddTitled(int at)
    {
        void Fill(Field field, SheetCell cell)
        {
            if (table.Ensure(field, FromTitle) is var column && column[at].IsEmpty)
            {
                column[at] = cell with { IsCopy = true };
            }
        }

        if (period.IsKnown)
        {
            Fill(Field.Year, Periods.YearCell(period, job));
            if (period.HasMonth && !Layout.Has(Field.Month))
            {
                Fill(Field.Month, Periods.AsCell(period, job));
            }
        }

        if (!species.IsEmpty)
        {
            Fill(Field.Species, species);
        }
    }

    private void LearnPeriod(IEnumerable<string> titles)
    {
        if (needsPeriod && Periods.InTitles(titles, job) is { IsKnown: true } named)
        {
            period = named;
            job.Note("A row that gives no year of its own takes that of the title, heading or sheet above it.");
        }
    }

    private void LearnSpecies(IEnumerable<(string Title, Species? Species)> titles)
    {
        if (
            job.Kind.IsAboutDogs
            && job.Kind.Seeks(Field.Species)
            && (job.IsNamed(Field.Species) || !job.IsSet(Field.Species))
            && (Layout.HasNumbers || !Layout.Has(Field.Species))
            && titles.LastOrDefault(title => title.Species is not null) is (var title, { } named)
        )
        {
            species = new(named.ToString());
            if (named == Species.Other)
            {
                job.Guess("reading.guess.otherSpecies", title);
            }

            job.Note(
                $"The rows under {Quote.One(title)} are read as {(named == Species.Dog ? "dogs" : "another species")}."
            );
        }
    }

    private void Describe()
    {
        ColumnChoice[] across =
            Layout.Across.Count == 0
                ? []
                :
                [
                    new(
                        Layout.Across[0].Field.Name(),
                        $"{Layout.Headers[Layout.Across[0].Index]} … {Layout.Headers[Layout.Across[^1].Index]}"
                    ),
                ];
        var choices = fields
            .Select(entry => new ColumnChoice(entry.Field.Name(), Layout.Columns[entry.Field].Header))
            .Concat(across)
            .Concat(Layout.Drivers.Select(driver => new ColumnChoice(driver.Name, driver.Column.Header)));
        table.Choices.AddRange([.. choices.Except(table.Choices)]);
        foreach (
            var (field, key) in new[]
            {
                (Field.Species, "reading.guess.species"),
                (Field.Result, "reading.guess.result"),
            }
        )
        {
            if (
                Layout.EvidenceFor(field) == Evidence.Weak
                && Layout.Columns[field] is var sample
                && !job.Match(sample.Header).ContainsKey(field)
                && sample.Values.Distinct().Skip(1).Any()
            )
            {
                job.Guess(key, sample.Header);
            }
        }

        if (
            Layout.Unused.Where(sample => sample.Header.Length > 0).Select(sample => sample.Header).ToArray() is
            { Length: > 0 } unused
        )
        {
            job.Note($"Columns not used: {Quote.All(unused)}.");
        }
    }
}
