using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Copies the rows under one header into the table, with the year, month or species that a heading gives them.</summary>
internal sealed class Block
{
    private readonly Table table;
    private readonly ReadingJob job;
    private readonly (Field Field, int Index, Column Column)[] fields;
    private readonly (int Index, Column Column)[] drivers;
    private readonly bool needsPeriod;
    private Section section;
    private When period;
    private Cell species = Cell.Empty;

    /// <param name="above">The block before it in the sheet, whose year holds until another is named.</param>
    public Block(Heading heading, string? sheet, Table table, ReadingJob job, Block? above = null)
    {
        (Layout, this.table, this.job) = (heading.Layout, table, job);
        Roles = above?.Layout == Layout ? above.Roles : new(Layout, job);
        fields = [.. Layout.Columns.OrderBy(pair => pair.Key).Select(pair => (pair.Key, pair.Value.Index, table.Ensure(pair.Key, pair.Value.Header)))];
        drivers = [.. Layout.Drivers.Select(driver => (driver.Column.Index, table.EnsureDriver(driver.Name)))];
        needsPeriod = !Layout.Columns.Keys.Any(SourceFields.IsDay);
        (section, period, species) = (new(sheet, string.Join(' ', heading.Titles)), above?.period ?? default, above?.species ?? Cell.Empty);
        Learn(heading.Titles, overridesColumn: above is not null);
        Describe();
    }

    public Layout Layout { get; }

    public RowRoles Roles { get; }

    public void StartSection(IReadOnlyList<string> titles)
    {
        section = new(section.Sheet, section.Title);
        Learn(titles, overridesColumn: true);
    }

    /// <summary>The value for which <c>where</c> leaves a row out, if it does.</summary>
    public string? Rejected(Row row)
    {
        foreach (var (column, wanted) in Layout.Filters)
        {
            if (row[column.Index].Text is var text && text != wanted && Vocabulary.Words.SignedKey(text) != Vocabulary.Words.SignedKey(wanted))
            {
                return text;
            }
        }

        return null;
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
        if (Layout.Across.Count == 0)
        {
            AddTitled(AddFields(row, withArea));
        }

        foreach (var across in Layout.Across)
        {
            var at = AddFields(row, withArea);
            table.Ensure(across.Field, across.Field.Name())[at] = across.Period;
            table.Ensure(Field.Value, Field.Value.Name())[at] = row[across.Index];
            if (across.Label.Length > 0)
            {
                var measure = table.Ensure(Field.Measure, Field.Measure.Name());
                measure[at] = new($"{measure[at].Text} {across.Label}".Trim());
            }

            AddTitled(at);
        }
    }

    private int AddFields(Row row, bool withArea)
    {
        var at = table.AddRow(row.Line, section);
        foreach (var (field, index, column) in fields)
        {
            column[at] = withArea || field != Field.Area ? row[index] : Cell.Empty;
        }

        foreach (var (index, column) in drivers)
        {
            column[at] = row[index];
        }

        return at;
    }

    private void AddTitled(int at)
    {
        void Fill(Field field, Cell cell)
        {
            if (table.Ensure(field, "title") is var column && column[at].IsEmpty)
            {
                column[at] = cell with { IsCopy = true };
            }
        }

        if (period.IsKnown)
        {
            Fill(Field.Year, Periods.AsCell(When.OfYear(period.First.Year)));
            if (period.HasMonth && !Layout.Has(Field.Month))
            {
                Fill(Field.Month, Periods.AsCell(period));
            }
        }

        if (!species.IsEmpty)
        {
            Fill(Field.Species, species);
        }
    }

    private void Learn(IReadOnlyList<string> titles, bool overridesColumn)
    {
        // Between rows, only a short heading sets the year: a remark may mention any.
        var named = Periods.InTitles(overridesColumn ? titles.Where(title => Vocabulary.Words.Of(title).Length <= 8) : titles, job);
        if (needsPeriod && named.IsKnown && (overridesColumn || !Layout.Has(Field.Year)))
        {
            period = named;
        }

        if (job.Kind == SourceKind.Cases && titles.LastOrDefault(title => job.Lexicon.Species.Of(title) is not null && job.Lexicon.Answers.Of(title) is null) is { } title)
        {
            species = new(title);
        }
    }

    private void Describe()
    {
        ColumnChoice[] across = Layout.Across.Count == 0 ? []
            : [new(Layout.Across[0].Field.Name(), $"{Layout.Headers[Layout.Across[0].Index]} … {Layout.Headers[Layout.Across[^1].Index]}")];
        var choices = fields.Select(entry => new ColumnChoice(entry.Field.Name(), Layout.Columns[entry.Field].Header))
            .Concat(across).Concat(Layout.Drivers.Select(driver => new ColumnChoice(driver.Name, driver.Column.Header)));
        table.Choices.AddRange([.. choices.Except(table.Choices)]);
        if (Layout.Unused.Where(sample => sample.Header.Length > 0).Select(sample => sample.Header).ToArray() is { Length: > 0 } unused)
        {
            job.Note($"Columns not used: {Quote.All(unused)}.");
        }
    }
}
