using System.Runtime.InteropServices;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Removes what several files say twice. Each method takes versions oldest first, and says what it did.
/// </summary>
internal sealed class Overlaps(List<Notice> warnings)
{
    // No correction moves a case this far, so two such rows with one id are more likely two animals.
    private const int MonthsBetweenTwoAnimals = 6;

    public List<VersionRows> OfCases(IReadOnlyList<VersionRows> versions) => OfEqualRows(OfTotals(OfIds(versions)));

    public List<VersionRows> OfCampaigns(IReadOnlyList<VersionRows> versions)
    {
        var kept = OfEqualRows(versions);
        var inTwoFiles = kept.SelectMany(version =>
                version.Rows.Select(row => (row.Area, Day: row.Day(), version.File))
            )
            .Distinct()
            .CountBy(row => (row.Area, row.Day))
            .Count(day => day.Value > 1);
        Warn("merge.campaignDayInTwoFiles", inTwoFiles);
        return kept;
    }

    /// <summary>
    /// A row without an id counts once when it comes again in another file. Equal rows within one file all count.
    /// </summary>
    public List<VersionRows> OfEqualRows(IReadOnlyList<VersionRows> versions)
    {
        if (versions.Count < 2)
        {
            return [.. versions];
        }

        var counted = new Dictionary<SourceRecord, int>(SameRow.Instance);
        var repeats = 0;
        var kept = versions
            .Select(version =>
            {
                var here = new Dictionary<SourceRecord, int>(SameRow.Instance);
                var rows = version
                    .Rows.Where(row => row is CaseRecord { Id: not null } || IsNew(row, here, counted))
                    .ToList();
                repeats += version.Rows.Count - rows.Count;
                return version with { Rows = rows };
            })
            .ToList();
        Warn("merge.rowsInTwoFiles", repeats);
        return kept;
    }

    // The n-th copy of a row in a file is new if no earlier file had n copies.
    private static bool IsNew(
        SourceRecord row,
        Dictionary<SourceRecord, int> here,
        Dictionary<SourceRecord, int> counted
    )
    {
        var copy = ++CollectionsMarshal.GetValueRefOrAddDefault(here, row, out _);
        ref var most = ref CollectionsMarshal.GetValueRefOrAddDefault(counted, row, out _);
        var isNew = copy > most;
        most = Math.Max(most, copy);
        return isNew;
    }

    // The newest row with an id wins: the last in the newest file.
    private List<VersionRows> OfIds(IReadOnlyList<VersionRows> versions)
    {
        var newest = new Dictionary<string, CaseRecord>(StringComparer.OrdinalIgnoreCase);
        var replaced = 0;
        var farApart = 0;
        foreach (
            var row in versions.SelectMany(version => version.Rows).Cast<CaseRecord>().Where(row => row.Id is not null)
        )
        {
            ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(newest, row.Id!, out var repeated);
            replaced += repeated ? 1 : 0;
            farApart += repeated && Math.Abs(known!.Month - row.Month) > MonthsBetweenTwoAnimals ? 1 : 0;
            known = row;
        }

        Warn("merge.idsRepeated", replaced);
        Warn("merge.idsReused", farApart);
        return replaced == 0
            ? [.. versions]
            :
            [
                .. versions.Select(version =>
                    version with
                    {
                        Rows =
                        [
                            .. version
                                .Rows.Cast<CaseRecord>()
                                .Where(row => row.Id is null || ReferenceEquals(newest[row.Id], row)),
                        ],
                    }
                ),
            ];
    }

    // Within a source, a newer file's total for a month and area corrects an older one's. Adding them would count the
    // month twice.
    private List<VersionRows> OfTotals(List<VersionRows> versions)
    {
        var totals = versions.Where(version => version.Form != TableForm.LineList).ToList();
        var given = totals
            .SelectMany(version =>
                version
                    .Rows.Cast<CaseRecord>()
                    .Where(row => row.Count is not null)
                    .Select(row => (VersionRows: version, Row: row))
            )
            .GroupBy(entry => Cell(entry.VersionRows, entry.Row))
            .ToDictionary(
                cell => cell.Key,
                cell =>
                    cell.GroupBy(entry => entry.VersionRows.Order)
                        .Select(file => (Order: file.Key, Sum: file.Sum(entry => entry.Row.Count)))
                        .ToList()
            );
        Warn("merge.totalsReplaced", given.Values.Count(files => files.Any(file => file.Sum != files[^1].Sum)));
        var kept = versions.ConvertAll(version =>
            version.Form == TableForm.LineList
                ? version
                : version with
                {
                    Rows =
                    [
                        .. version
                            .Rows.Cast<CaseRecord>()
                            .Where(row =>
                                !given.TryGetValue(Cell(version, row), out var files)
                                || files[^1].Order == version.Order
                            ),
                    ],
                }
        );
        if (totals.Count > 0)
        {
            Warn("merge.totalsAdded", MonthsCountedTwice(kept));
        }

        return kept;
    }

    private static (int Source, Month Month, string? Area, Species Species, TestResult Result) Cell(
        VersionRows version,
        CaseRecord row
    ) => (version.SourceNumber, row.Month, row.Area, row.Species, row.Result);

    // Months in which a table of totals and some other source both give cases for the same place.
    private static int MonthsCountedTwice(List<VersionRows> versions) =>
        versions
            .SelectMany(version =>
                version
                    .Rows.Cast<CaseRecord>()
                    .Where(row => row is { IsCase: true, Count: > 0 })
                    .Select(row => (row.Month, row.Area, Source: (version.SourceNumber, version.Form)))
            )
            .Distinct()
            .GroupBy(entry => entry.Month)
            .Count(month =>
                month.Any(total =>
                    total.Source.Form != TableForm.LineList
                    && month.Any(other =>
                        other.Source != total.Source
                        && (total.Area is null || other.Area is null || total.Area == other.Area)
                    )
                )
            );

    private void Warn(string key, int count)
    {
        if (count > 0)
        {
            warnings.Add(new Notice(key).WithCount("count", count));
        }
    }
}
