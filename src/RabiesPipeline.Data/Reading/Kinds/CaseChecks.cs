using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Kinds;

/// <summary>Refuses files whose rows can each be read, but would not add up to the truth.</summary>
internal static class CaseChecks
{
    private const int FewCorrections = 3;
    private const int MonthsOfCorrection = 2;

    /// <summary>Two tables that give the same month count different things, or one thing twice.</summary>
    /// <param name="sections">The section of each record.</param>
    public static void OfTotals(List<SourceRecord> records, List<RowGroup> sections, ReadingJob job)
    {
        var cases = records
            .Cast<CaseRecord>()
            .Zip(sections)
            .Where(entry => entry.First is { IsCase: true, Count: not null })
            .ToList();
        if (cases.Sum(entry => (long)entry.First.Count!.Value) > int.MaxValue / 8)
        {
            throw Refuse.Numbers(
                "its cases add up to hundreds of millions. "
                    + "Check which column holds the count, and name it in \"columns\"."
            );
        }

        var repeated = cases
            .GroupBy(entry =>
                (entry.First.Month, Area: TextKey.Of(entry.First.Area ?? ""), entry.First.Result, entry.First.Sex)
            )
            .Where(cell => cell.Skip(1).Any())
            .ToList();
        if (
            repeated.Find(cell => cell.DistinctBy(entry => entry.Second).Skip(1).Any()) is { } twice
            && repeated.Count * 4 > cases.Count / Math.Max(1, sections.Distinct().Count())
        )
        {
            throw Refuse.Mixed(
                $"{twice.Key.Month} is given in more than one table, on "
                    + $"{Quote.Lines([.. twice.Select(entry => entry.First.Line)])}. "
                    + "Keep one table, or add a column that gives each row's year, area or species."
            );
        }

        if (repeated.Count > 0)
        {
            job.Note(
                "Rows for the same month and area are added up, as on "
                    + $"{Quote.Lines([.. repeated[0].Select(entry => entry.First.Line)])}."
            );
        }
    }

    /// <summary>
    /// Only the newest row with an id counts, so a column that does not tell animals apart would lose most of them.
    /// </summary>
    public static void OfIds(List<SourceRecord> records, string header, ReadingJob job)
    {
        if (job.IsSet(Field.Id))
        {
            return;
        }

        var first = new Dictionary<string, CaseRecord>(StringComparer.OrdinalIgnoreCase);
        var clashes = new List<CaseRecord>();
        var withId = 0;
        var corrected = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var record in records.Cast<CaseRecord>().Where(record => record.Id is not null))
        {
            withId++;
            if (first.TryAdd(record.Id!, record))
            {
                continue;
            }

            // A correction changes one thing, by a little, and seldom comes twice.
            var earlier = first[record.Id!];
            var changes = new[]
            {
                earlier.Month != record.Month,
                earlier.Area != record.Area,
                earlier.Species != record.Species,
            }.Count(differs => differs);
            if (
                changes > 1
                || Math.Abs(earlier.Month - record.Month) > MonthsOfCorrection
                || (changes == 1 && (!corrected.Add(record.Id!) || earlier.Count != record.Count))
            )
            {
                clashes.Add(record);
            }
        }

        if (clashes.Count >= FewCorrections && clashes.Count * 10 > withId * 3)
        {
            throw Refuse
                .Mixed(
                    $"column {Quote.One(header)} gives the same id to rows of different months, areas or species, "
                        + $"such as {Quote.One(clashes[0].Id!)} on lines "
                        + $"{first[clashes[0].Id!].Line} and {clashes[0].Line}."
                )
                .Asking(
                    $"Are rows with the same value under {Quote.One(header)} one animal?",
                    new Answer("No, each row is another animal", SourceChange.Column(Field.Id, null)),
                    new Answer("Yes, the later rows are corrections", SourceChange.Column(Field.Id, header))
                );
        }
    }
}
