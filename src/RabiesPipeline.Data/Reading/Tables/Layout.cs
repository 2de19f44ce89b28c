using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>Why a column was taken for a field, from the strongest reason to the weakest.</summary>
internal enum Evidence
{
    Setting,
    UsualHeader,

    /// <summary>A header that other things have too, a keyword, or the values alone.</summary>
    Weak,
}

/// <summary>What each column under a header holds. A header that cannot serve the kind of source is refused.</summary>
internal sealed class Layout
{
    private readonly ReadingJob job;

    /// <param name="below">The first rows under the header.</param>
    public Layout(string[] headers, IReadOnlyList<Row> below, IReadOnlyList<string> titles, ReadingJob job)
    {
        this.job = job;
        Headers = headers;
        var width = Math.Max(headers.Length, below.Select(row => row.Cells.Length).DefaultIfEmpty().Max());
        FirstRows =
            below.Where(row => row.Filled.Skip(1).Any()).ToArray() is { Length: > 0 } some && headers.Length > 1
                ? some
                : below;
        Samples =
        [
            .. Enumerable
                .Range(0, width)
                .Select(index => new ColumnSample(index < headers.Length ? headers[index] : "", index, FirstRows, job)),
        ];
        Filter = new(Samples, job);
        Across = FindAcross();

        // The corner of a table with the months across often holds its year.
        Titles = [.. titles, .. Across is [{ Field: not Field.Year, Index: var first }, ..] ? headers[..first] : []];
        Choosable = [.. Samples.Where(IsChoosable)];
        ColumnRules.Apply(this, job);
        job.Kind.Require(this, job);
        Requirements.RefuseMisspeltMonth(this, job);
    }

    public string[] Headers { get; }

    public string QuotedHeaders => Quote.Headers(Headers.Where(header => header.Length > 0));

    /// <summary>The sheet's name, and the lines above the header.</summary>
    public IReadOnlyList<string> Titles { get; }

    public IReadOnlyList<Row> FirstRows { get; }

    public ColumnSample[] Samples { get; }

    /// <summary>The columns that a rule may give to a field.</summary>
    public ColumnSample[] Choosable { get; }

    public Dictionary<Field, ColumnSample> Columns { get; } = [];

    public IReadOnlyList<PeriodColumn> Across { get; }

    public IReadOnlyList<(string Name, ColumnSample Column)> Drivers { get; set; } = [];

    /// <summary>Set where the table is a register of vaccinations or people.</summary>
    public RegisterEntry? EachRow { get; set; }

    public RowFilter Filter { get; }

    /// <summary>The columns that give nothing.</summary>
    public IEnumerable<ColumnSample> Unused =>
        Samples
            .Except(Columns.Values)
            .Except(Drivers.Select(driver => driver.Column))
            .Where(sample => !Across.Any(column => column.Index == sample.Index) && sample != Filter.Review);

    /// <summary>The unused columns about which the settings say nothing either.</summary>
    public IEnumerable<ColumnSample> Unexplained =>
        Unused.Where(sample => !job.Ignores(sample.Header) && !Filter.Picks(sample));

    /// <summary>Those among them with a header of their own, by which a setting can name them.</summary>
    public IEnumerable<ColumnSample> Nameable =>
        Unexplained.Where(sample => sample.Header.Length > 0 && Headers.Count(header => header == sample.Header) == 1);

    public bool HasNumbers => Across.Count > 0 || Drivers.Count > 0 || Columns.Keys.Any(one => one.IsFigure());

    public bool GivesMonths =>
        Columns.Keys.Any(one => one.IsDay() && one != Field.End)
        || HasAny(Field.Month, Field.Week)
        || Across is [{ Field: not Field.Year }, ..]
        || (HasNumbers && !Has(Field.Year) && Periods.InTitles(Titles, job).HasMonth);

    public bool GivesYears =>
        GivesMonths || Has(Field.Year) || Across.Count > 0 || Periods.InTitles(Titles, job).IsKnown;

    public static RefusedException EqualColumns(Field field, IReadOnlyList<ColumnSample> columns) =>
        Refuse
            .Headers(
                $"the columns {Quote.All(columns.Select(sample => sample.Header))} could each hold \"{field.Name()}\". "
                    + "Name one in \"columns\", or keep only one. Two tables side by side need a file each."
            )
            .Asking($"Which column gives {field.Meaning()}?", Requirements.Offer(field, columns));

    public bool Has(Field field) => Columns.ContainsKey(field);

    public bool HasAny(params ReadOnlySpan<Field> fields)
    {
        foreach (var field in fields)
        {
            if (Has(field))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null where the field has no column.</summary>
    public Evidence? EvidenceFor(Field field) =>
        !Has(field) ? null
        : job.IsNamed(field) ? Evidence.Setting
        : job.IsUsualName(Columns[field].Header, field) ? Evidence.UsualHeader
        : Evidence.Weak;

    /// <summary>Takes a field's column from it, unless the settings name that column.</summary>
    public void Drop(Field field)
    {
        if (!job.IsNamed(field))
        {
            Columns.Remove(field);
        }
    }

    public void Move(Field from, Field to)
    {
        if (!Has(to) && !job.IsSet(to) && Columns.Remove(from, out var column))
        {
            Columns[to] = column;
        }
    }

    /// <summary>Gives a field the one free column whose values show that it holds it.</summary>
    public void ChooseByValues(Field field, Func<ColumnSample, bool> test)
    {
        if (Has(field) || job.IsSet(field) || !job.Kind.Seeks(field))
        {
            return;
        }

        var found = Choosable
            .Except(Columns.Values)
            .Where(sample => (sample.IsMostlyFilled || field is Field.Year or Field.Area) && test(sample))
            .ToArray();
        if (found.Length > 1 && field is Field.Species or Field.Result or Field.Week)
        {
            throw EqualColumns(field, found);
        }

        if (found is [var only])
        {
            Columns[field] = only;
        }
    }

    /// <summary>Whether the rows of two layouts can be read as one table.</summary>
    public bool IsLike(Layout other) =>
        HasNumbers == other.HasNumbers
        && EachRow == other.EachRow
        && Across.Count > 0 == other.Across.Count > 0
        && new[] { Field.Species, Field.Result, Field.Count, Field.Measure, Field.Week }.All(field =>
            Has(field) == other.Has(field)
        );

    // After the periods across, any number but the year is a total or a rate.
    private bool IsChoosable(ColumnSample sample) =>
        !job.Ignores(sample.Header)
        && sample != Filter.Review
        && !Across.Any(column => column.Index == sample.Index)
        && (
            Across.Count == 0
            || sample.Index < Across[0].Index
            || !sample.HoldsNumbers
            || (job.Match(sample.Header).ContainsKey(Field.Year) && sample.HoldsDates(Precision.Year))
        );

    private List<PeriodColumn> FindAcross()
    {
        var across = Periods
            .Across(Headers, job)
            .FindAll(column => Samples[column.Index] is { Values.Length: 0 } or { HoldsNumbers: true });
        if (across.Count == 0)
        {
            return across;
        }

        // A table whose rows have their own dates has none across, whatever years its headers mention. Nor has one
        // whose figures or dates the settings name.
        var field = across[0].Field;
        bool IsDated(ColumnSample sample) =>
            job.Match(sample.Header).Keys.Any(SourceFields.IsTime)
            && (
                sample.HoldsDates(Precision.Day, Precision.Month)
                || (
                    sample.HoldsDates(field == Field.Year ? Precision.Year : Precision.MonthOfYear)
                    && job.Match(sample.Header).ContainsKey(field)
                )
            );
        var isNamed = SourceFields
            .FieldsOf(job.Source.Kind)
            .Any(named => job.IsNamed(named) && (named.IsFigure() || named.IsDay() || named == field));
        return
            isNamed || Samples.Any(sample => !across.Exists(column => column.Index == sample.Index) && IsDated(sample))
            ? []
            : across;
    }
}
