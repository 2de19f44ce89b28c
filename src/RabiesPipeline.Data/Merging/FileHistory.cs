using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>The rows that are still in force from one version of a file.</summary>
/// <param name="Order">Higher for a version that came later, across all files.</param>
internal sealed record VersionRows(
    int Order,
    string File,
    int SourceNumber,
    TableForm Form,
    IReadOnlyList<SourceRecord> Rows
);

/// <summary>
/// The versions of one file. Each replaces the earlier ones for the dates that it covers, and leaves the rest.
/// </summary>
internal sealed class FileHistory
{
    private List<VersionRows> versions = [];

    public IReadOnlyList<VersionRows> Versions => versions;

    /// <summary>
    /// How many rows the newest version replaced although it repeats none, and so may have been meant to add to them.
    /// </summary>
    public int DoubtfullyReplaced { get; private set; }

    public void Add(VersionRows version)
    {
        if (version.Rows.Count == 0)
        {
            return;
        }

        if (versions.Count > 0)
        {
            var before = versions[^1].Rows.ToHashSet(SameRow.Instance);
            var exportedAgain = version.Rows.Any(before.Contains);
            var carriesOn =
                version.Form == TableForm.LineList && !exportedAgain && Span(version)?.Last > Span(versions[^1])?.Last;
            var replaces = carriesOn ? CoveredByNewRows(version) : Covered(version, before, exportedAgain);
            var rows = versions.Sum(old => old.Rows.Count);
            versions =
            [
                .. versions
                    .Select(old => old with { Rows = [.. old.Rows.Where(row => !replaces(row))] })
                    .Where(old => old.Rows.Count > 0),
            ];
            DoubtfullyReplaced = carriesOn ? rows - versions.Sum(old => old.Rows.Count) : 0;
        }

        versions.Add(version);
    }

    private static (DateOnly First, DateOnly Last)? Span(VersionRows version)
    {
        var days = version.Rows.Select(row => row.Day());
        return days.Min() is { } first ? (first, days.Max()!.Value) : null;
    }

    // A list of new rows alone covers its own days. A late report or a wrong year in it must not erase the months in
    // between.
    private Func<SourceRecord, bool> CoveredByNewRows(VersionRows version)
    {
        var earlier = versions.SelectMany(old => old.Rows).ToList();
        var reportedUntil = earlier.OfType<CaseRecord>().Max(row => row.Reported);
        if (version.Rows.All(row => (row as CaseRecord)?.Reported > reportedUntil))
        {
            return _ => false;
        }

        static IEnumerable<DateOnly> Days(IEnumerable<SourceRecord> rows) =>
            rows.Select(row => row.Day()).OfType<DateOnly>();
        var days = Days(version.Rows).ToList();
        var last = days.Max();
        var skipped = Days(earlier)
            .Where(day => day < last)
            .Select(Month.Of)
            .Except(days.Select(Month.Of))
            .Max(month => (Month?)month);
        var first = days.Where(day => !(Month.Of(day) < skipped)).Min();
        return row => row.Day() >= first && row.Day() <= last;
    }

    // Any other version covers the whole months from its first row to its last, and undated rows if it has any itself.
    private Func<SourceRecord, bool> Covered(VersionRows version, HashSet<SourceRecord> before, bool exportedAgain)
    {
        var previous = versions[^1];
        if (Span(version) is not var (first, last))
        {
            return row => row.Day() is null;
        }

        var from = Month.Of(first).FirstDay;
        var to = Month.Of(last).LastDay;
        if (Span(previous) is var (previousFirst, previousLast))
        {
            // A file that carries on from the last one, or whose window has moved, starts in mid-month and says nothing
            // of the days before.
            var windowMoved =
                previousFirst < from && version.Rows.Any(row => row.Day() == first && before.Contains(row));
            if (first > previousLast || windowMoved)
            {
                from = first;
            }

            // A whole list, exported again, runs to the present: a last row that is gone from it was deleted.
            if (
                exportedAgain
                && from <= previousFirst
                && version.Form != TableForm.Totals
                && version.Rows[0] is CaseRecord or CampaignRecord
            )
            {
                to = DateOnly.MaxValue;
            }
        }

        var coversUndated = exportedAgain || version.Rows.Any(row => row.Day() is null);
        return row => row.Day() is { } day ? day >= from && day <= to : coversUndated;
    }
}
