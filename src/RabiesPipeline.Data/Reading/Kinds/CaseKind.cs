using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Data.Vocabulary;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Lists of animals, and tables of their totals.</summary>
internal sealed class CaseKind() : TableKind(SourceKind.Cases)
{
    public override Field? Figure => Field.Count;

    public override bool NeedsMonths => true;

    public override bool KeepsOtherSpecies => true;

    public override bool ListsAnimals => true;

    public override bool AlsoFits(Field field, ColumnSample sample) => false;

    public override void Correct(Layout layout, ReadingJob job)
    {
        if (layout.HasAny(Field.Id, Field.Onset, Field.Died) && !Dhis2.Dhis2Reader.Recognises(layout, job))
        {
            layout.Drop(Field.Value);
        }

        if (!layout.Has(Field.Count))
        {
            layout.Columns.Remove(Field.Negatives);
        }

        // Samples and suspects include the positives, so their rows must not be added to them.
        bool IsIndicator(string text) =>
            job.Lexicon.Results.Of(text) is null
                ? Measures.IsOne(text, job)
                : job.Lexicon.Has(WordList.Indicator, TextKey.Of(text));
        if (
            layout.HasNumbers
            && !layout.HasAny(Field.Id, Field.Onset)
            && layout.EvidenceFor(Field.Result) == Evidence.Weak
            && layout.Columns[Field.Result].Values.Any(cell => IsIndicator(cell.Text))
        )
        {
            layout.Move(Field.Result, Field.Measure);
        }
    }

    public override void Require(Layout layout, ReadingJob job)
    {
        Requirements.Need(layout.GivesMonths, "the date or month of the cases", Field.Onset, layout);
        Requirements.RefuseOtherDiseases(layout, job);
        if (!layout.HasNumbers && !job.IsSet(Field.Count))
        {
            RefuseUnknownCounts(layout, job);
        }
    }

    public override Field? FieldOfValues(string? label, Field? named, FieldColumn values, ReadingJob job)
    {
        var own = label is null || job.Source.Where.Count > 0 ? Field.Count : Measures.FieldOf(label, job);
        var isOtherThing =
            own == Field.Negatives
            || (own is null && (job.Lexicon.Mentions(WordList.Indicator, label!) || job.RulesOut(label!, Field.Count)));
        return isOtherThing ? null : Field.Count;
    }

    public override FileReading Read(RowReader rows, FieldTable table, ReadingJob job) =>
        new CaseRows(rows, table, job).Read();

    // Of the rows with one id, only the last counts.
    public override IEnumerable<Counted> Count(IReadOnlyList<SourceRecord> records)
    {
        var ids = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return records
            .Cast<CaseRecord>()
            .Reverse()
            .Where(record => (record.Id is null || ids.Add(record.Id)) && record is { IsCase: true, Count: > 0 })
            .Select(record => new Counted(record, record.Month, record.Count!.Value));
    }

    // Read as a list of animals, a table of totals under an unknown header would give one case for each row.
    private static void RefuseUnknownCounts(Layout layout, ReadingJob job)
    {
        var byMonth = layout
            .Columns.Where(pair => pair.Key.IsDay())
            .SelectMany(pair => pair.Value.Values)
            .Select(job.Dates.Parse)
            .All(date => !date.Either.IsKnown || date.DayFirst.CanNameMonth || date.MonthFirst.CanNameMonth);
        var ofOneAnimal =
            layout.Columns.Keys.Any(field =>
                field
                    is Field.Sex
                        or Field.Owned
                        or Field.Vaccinated
                        or Field.IllFor
                        or Field.DogsBitten
                        or Field.Onset
                        or Field.Died
                        or Field.Bitten
            )
            || (layout.Has(Field.Id) && !byMonth)
            || (!byMonth && (layout.Has(Field.Species) || layout.Has(Field.Result)));
        var counts = layout
            .Unexplained.Where(sample =>
                sample.Most(cell =>
                    WrittenNumber.Parse(cell).Either is >= 0 and < 10_000 and var number && double.IsInteger(number)
                )
                && !(
                    sample.Index == 0
                    && (sample.IsSerial || sample.Values.Length == 1 || (!byMonth && !sample.HasRepeats))
                )
                && !sample.HoldsDates(Precision.Year)
                && sample.Values.Any(cell => cell.Text != "1")
                && (byMonth || !sample.HoldsAnswers)
                && (
                    !job.Lexicon.Mentions(WordList.NotACount, sample.Header)
                    || (byMonth && job.RulesOut(sample.Header, Field.Count))
                )
            )
            .ToArray();
        var eachRow = new Answer("None: each row is one animal", SourceChange.Column(Field.Count, null));
        if (counts.Length > 0 && !ofOneAnimal)
        {
            throw Refuse
                .Headers(
                    $"it is not clear whether the numbers under {Quote.All(counts.Select(sample => sample.Header))} "
                        + "count cases. "
                        + "Areas need a row each, in a column headed area."
                )
                .Asking(
                    "Which column gives the number of cases?",
                    [.. Requirements.Offer(Field.Count, counts), eachRow]
                );
        }

        if (
            byMonth
            && layout.Columns.Keys.All(field => field is Field.Month or Field.Year or Field.Area)
            && layout.Columns.GetValueOrDefault(Field.Month) is { HasRepeats: false }
            && !layout.Has(Field.Area)
        )
        {
            throw Refuse
                .Headers(
                    "each month has one row, but no column of cases was found. "
                        + $"The headers are {Quote.Headers(layout.Headers)}. "
                        + "Name it in \"columns\", as in \"count\": \"HEADER\"."
                )
                .Asking(
                    "Which column gives the number of cases?",
                    [
                        .. Requirements.Offer(Field.Count, layout.Unexplained.Where(sample => sample.HoldsNumbers)),
                        eachRow,
                    ]
                );
        }
    }
}
