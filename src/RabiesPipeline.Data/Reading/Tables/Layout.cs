using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Tables;

/// <summary>What each column under a header holds. A header that cannot serve the kind of source is refused.</summary>
internal sealed class Layout
{
    private readonly ReadingJob job;
    private readonly ColumnSample[] samples;

    /// <param name="below">The first rows under the header.</param>
    public Layout(string[] headers, IReadOnlyList<Row> below, IReadOnlyList<string> titles, ReadingJob job)
    {
        this.job = job;
        Headers = headers;
        var width = Math.Max(headers.Length, below.Select(row => row.Cells.Length).DefaultIfEmpty().Max());
        var full =
            below.Where(row => row.Filled.Skip(1).Any()).ToArray() is { Length: > 0 } some && headers.Length > 1
                ? some
                : below;
        samples =
        [
            .. Enumerable
                .Range(0, width)
                .Select(index => new ColumnSample(index < headers.Length ? headers[index] : "", index, full, job)),
        ];
        Filters =
        [
            .. job.Source.Where.Select(filter => (ColumnChooser.Named(samples, filter.Key, "\"where\""), filter.Value)),
        ];
        Across = FindAcross();

        // After the months across, any number but the year is a total or a rate.
        bool IsYear(ColumnSample sample) =>
            job.Match(sample.Header).ContainsKey(Field.Year) && sample.HoldsDates(Precision.Year);
        var chooser = new ColumnChooser(
            Across.Count == 0
                ? samples
                :
                [
                    .. samples.Where(sample =>
                        !Across.Any(column => column.Index == sample.Index)
                        && (sample.Index < Across[0].Index || !sample.HoldsNumbers || IsYear(sample))
                    ),
                ],
            job
        );
        Columns = chooser.Choose();
        foreach (
            var field in Columns
                .Keys.Where(field =>
                    Across.Count > 0
                    && (field.IsNumber() || field.IsDay() || field == Field.Id || field == Across[0].Field)
                )
                .ToArray()
        )
        {
            Columns.Remove(field);
        }

        ChooseByValues(chooser);
        Reconsider(titles);

        // The corner of a table with the months across often holds its year.
        Titles = [.. titles, .. Across is [{ Field: Field.Month, Index: var first }, ..] ? headers[..first] : []];
        Drivers =
            job.Kind == SourceKind.Drivers && Across.Count == 0 && !(Has(Field.Value) && Has(Field.Measure))
                ? FindDrivers()
                : [];
        Requirements.Check(this, job);
    }

    public string[] Headers { get; }

    /// <summary>The sheet's name, and the lines above the header.</summary>
    public IReadOnlyList<string> Titles { get; }

    public Dictionary<Field, ColumnSample> Columns { get; }

    public IReadOnlyList<PeriodColumn> Across { get; }

    public IReadOnlyList<(string Name, ColumnSample Column)> Drivers { get; } = [];

    public IReadOnlyList<(ColumnSample Column, string Value)> Filters { get; }

    /// <summary>The columns that give nothing.</summary>
    public IEnumerable<ColumnSample> Unused =>
        samples
            .Except(Columns.Values)
            .Except(Drivers.Select(driver => driver.Column))
            .Where(sample => !Across.Any(column => column.Index == sample.Index));

    public bool HasNumbers => Across.Count > 0 || Drivers.Count > 0 || Columns.Keys.Any(one => one.IsFigure());

    public bool IsDhis2 =>
        HasNumbers
        && Headers
            .Select(TextKey.Of)
            .Any(key =>
                job.Lexicon.Has(WordList.Dhis2, key)
                && (Has(Field.Value) || Has(Field.Measure) || key.EndsWith("id", StringComparison.Ordinal))
            );

    public bool Has(Field field) => Columns.ContainsKey(field);

    /// <summary>Whether the rows of two layouts can be read as one table.</summary>
    public bool IsLike(Layout other) =>
        HasNumbers == other.HasNumbers
        && Across.Count > 0 == other.Across.Count > 0
        && new[] { Field.Species, Field.Result, Field.Count, Field.Measure }.All(field =>
            Has(field) == other.Has(field)
        );

    private List<PeriodColumn> FindAcross()
    {
        var across = Periods
            .Across(Headers, job)
            .FindAll(column => samples[column.Index] is { Values.Length: 0 } or { HoldsNumbers: true });
        var others = samples.Where(sample => !across.Exists(column => column.Index == sample.Index)).ToArray();

        // A table whose rows have their own dates has none across, whatever years its headers mention.
        bool IsDated(ColumnSample sample) =>
            job.Match(sample.Header).Keys.Any(SourceFields.IsTime)
            && (
                sample.HoldsDates(Precision.Day, Precision.Month)
                || (
                    sample.HoldsDates(across[0].Field == Field.Year ? Precision.Year : Precision.MonthOfYear)
                    && job.Match(sample.Header).ContainsKey(across[0].Field)
                )
            );
        return across.Count == 0 || others.Any(IsDated) ? [] : across;
    }

    private void ChooseByValues(ColumnChooser chooser)
    {
        bool IsFree(ColumnSample sample, Field field) => !job.Lexicon.Headers.Excludes(sample.Header, job.Kind, field);
        bool Leads(ColumnSample sample) => sample.Index < (Across.Count > 0 ? Across[0].Index : 1);
        bool IsText(ColumnSample sample) => sample.Values.Length > 0 && !sample.HoldsNumbers;
        if (
            !Columns.Keys.Any(field => field.IsDay() || field == Field.Month)
            && Across is not [{ Field: Field.Month }, ..]
            && job.Kind != SourceKind.Survey
        )
        {
            chooser.ByValues(Field.Month, sample =>
                IsText(sample)
                && sample.HoldsDates(Precision.Month, Precision.MonthOfYear)
                && IsFree(sample, Field.Month)
            );
            if (!Has(Field.Month) && Across.Count == 0)
            {
                var field = job.Kind is SourceKind.Drivers or SourceKind.Humans ? Field.Month : Field.Date;
                chooser.ByValues(field, sample =>
                    IsText(sample) && sample.HoldsDates(Precision.Day) && IsFree(sample, field)
                );
            }
        }

        if (!Columns.Keys.Any(SourceFields.IsDay) && Across is not [{ Field: Field.Year }, ..])
        {
            chooser.ByValues(Field.Year, sample => Leads(sample) && sample.HoldsDates(Precision.Year));
        }

        if (Across.Count > 0 || Has(Field.Value) || Has(Field.Count))
        {
            chooser.ByValues(Field.Measure, sample =>
                IsText(sample)
                && (
                    Across.Count > 0 && job.Kind == SourceKind.Drivers
                        ? Leads(sample)
                        : sample.IsMostlyFilled && sample.Most(cell => Measures.IsOne(cell.Text, job))
                )
            );
        }

        // Some versions of DHIS2 write the mark of deletion without its header.
        if (IsDhis2)
        {
            chooser.ByValues(Field.Deleted, sample => sample.Index == Headers.Length && sample.HoldsAnswers);
        }

        if (Across.Count > 0)
        {
            chooser.ByValues(Field.Area, sample => Leads(sample) && IsText(sample));
        }
    }

    /// <summary>Corrects the choices that only the rest of the table can show to be wrong.</summary>
    private void Reconsider(IReadOnlyList<string> titles)
    {
        var lexicon = job.Lexicon;
        bool IsGuessed(Field field) =>
            Has(field)
            && !job.IsSet(field)
            && job.Match(Columns[field].Header).GetValueOrDefault(field, new(Certainty.Suggested, 0)).Certainty
                > Certainty.Likely;
        void Move(Field from, Field to) =>
            _ = !Has(to) && !job.IsSet(to) && Columns.Remove(from, out var column) && Columns.TryAdd(to, column);
        if (
            Columns.Keys.Any(field => field is Field.Id or Field.Onset or Field.Died)
            && !IsDhis2
            && job.Kind == SourceKind.Cases
        )
        {
            Columns.Remove(Field.Value);
        }

        // On the row of one dog, "dogs in the household" counts the other rows too.
        if (
            job.Kind == SourceKind.Survey
            && Has(Field.Dogs)
            && !job.IsSet(Field.Dogs)
            && Words.Of(Columns[Field.Dogs].Header).Any(word => lexicon.Species.OfKey(word) is null)
            && Columns.Keys.Any(field => field is Field.AgeYears or Field.AgeMonths)
            && Has(Field.Sex)
        )
        {
            Columns.Remove(Field.Dogs);
        }

        if (!Has(Field.Count))
        {
            Columns.Remove(Field.Negatives);
        }

        // Samples and suspects include the positives, so their rows must not be added to them.
        if (
            HasNumbers
            && !Columns.Keys.Any(field => field is Field.Id or Field.Onset)
            && IsGuessed(Field.Result)
            && Columns[Field.Result]
                .Values.Any(cell =>
                    lexicon.Results.Of(cell.Text) is null
                        ? Measures.IsOne(cell.Text, job)
                        : lexicon.Has(WordList.Indicator, TextKey.Of(cell.Text))
                )
        )
        {
            Move(Field.Result, Field.Measure);
        }

        if (
            IsGuessed(Field.People)
            && Columns[Field.People].Header is var header
            && lexicon.SpeciesIn(header) is null
            && job.Match(header)[Field.People].Certainty == Certainty.Possible
            && (Has(Field.Species) || titles.Any(title => lexicon.SpeciesIn(title) == Species.Dog))
        )
        {
            Move(Field.People, Field.Dogs);
        }
    }

    private List<(string Name, ColumnSample Column)> FindDrivers()
    {
        Columns.Remove(Field.Value);
        Columns.Remove(Field.Measure);
        var settings = job.Source.Columns.Where(column => !SourceFields.Of(job.Kind).Contains(column.Key)).ToArray();
        var renamed = settings
            .Where(column => column.Value is not null)
            .Select(column =>
                (
                    Name: column.Key,
                    Column: ColumnChooser.Named(samples, column.Value!, $"\"{column.Key}\" in \"columns\"")
                )
            )
            .ToList();
        bool IsDriver(ColumnSample sample) =>
            sample.Header.Length > 0
            && (sample.HoldsNumbers || sample.Values.Length == 0)
            && !job.Lexicon.IsSummary(sample.Header)
            && !settings.Any(column => TextKey.Of(column.Key) == TextKey.Of(sample.Header))
            && !Filters.Any(filter => filter.Column == sample)
            && !job.Match(sample.Header).Any(match => match.Key.IsTime() && match.Value.Certainty == Certainty.Sure)
            && !(sample.Index == 0 && sample.IsSerial && Columns.Values.All(other => other.Index > 0));
        List<(string Name, ColumnSample Column)> drivers =
        [
            .. renamed,
            .. Unused
                .Except(renamed.Select(driver => driver.Column))
                .Where(IsDriver)
                .Select(sample => (sample.Header, sample)),
        ];
        return
            drivers.CountBy(driver => TextKey.Of(driver.Name)).FirstOrDefault(name => name.Value > 1)
                is { Value: > 1 } twice
            ? throw Refuse.Headers(
                $"{twice.Value} columns are headed "
                    + $"{Quote.One(drivers.First(driver => TextKey.Of(driver.Name) == twice.Key).Name)}. "
                    + "Rename all but one."
            )
            : drivers;
    }
}
