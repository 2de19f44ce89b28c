using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Counts that follow the rules for lists, but look like a missing file, a wrong year or an unfinished test.
/// </summary>
internal static class DoubtfulCounts
{
    private const int RecentMonths = 24;
    private const int NeighbouringMonths = 6;

    // A Poisson count with this mean is zero one time in twenty.
    private const double TooManyToMiss = 3;

    public static IEnumerable<Notice> Of(
        MonthlyCounts cases,
        IReadOnlyList<CaseList> lists,
        IEnumerable<VersionRows> versions,
        MergeSettings settings
    )
    {
        foreach (var (first, last) in UnlikelyGaps(cases, lists))
        {
            yield return new Notice("merge.zerosBetweenFiles")
                .WithMonth("first", first)
                .WithMonth("last", last)
                .WithCount("count", last - first + 1);
        }

        if (
            settings.From is null
            && cases.Counts is [1, ..]
            && cases.Total > 1
            && cases.Counts.Skip(1).TakeWhile(count => count == 0).Count() >= RecentMonths
        )
        {
            yield return new Notice("merge.loneFirstCase").WithMonth("month", cases.First);
        }

        var withoutResult = versions
            .Where(version =>
                version.Rows.Any(row => row is CaseRecord { Result: TestResult.Positive or TestResult.Negative })
            )
            .SelectMany(version => version.Rows)
            .Cast<CaseRecord>()
            .Where(row => row is { IsCase: true, Result: TestResult.NotGiven })
            .Sum(row => (long?)row.Count);
        if (withoutResult > 0)
        {
            yield return new Notice("merge.casesWithoutResult").WithCount("count", withoutResult.Value);
        }
    }

    /// <summary>Recent months without a row in any file, where the months around them make a zero unlikely.</summary>
    public static IEnumerable<(Month First, Month Last)> UnlikelyGaps(
        MonthlyCounts cases,
        IReadOnlyList<CaseList> lists
    ) =>
        from gap in ZerosBetweenFiles(cases, lists)
        where cases.Last - gap.Last < RecentMonths
        let usual = Month
            .Range(gap.First - NeighbouringMonths, gap.First - 1)
            .Concat(Month.Range(gap.Last + 1, gap.Last + NeighbouringMonths))
            .Average(month => cases[month])
        where usual * (gap.Last - gap.First + 1) >= TooManyToMiss
        select gap;

    private static IEnumerable<(Month First, Month Last)> ZerosBetweenFiles(
        MonthlyCounts cases,
        IReadOnlyList<CaseList> lists
    )
    {
        bool IsBetween(Month month) =>
            cases[month] == 0
            && !lists.Any(list => list.First <= month && month <= list.Last)
            && lists.Any(list => list.Last < month)
            && lists.Any(list => list.First > month);
        return cases
            .Months.Where(month => IsBetween(month) && !IsBetween(month - 1))
            .Select(first => (first, Month.Range(first, cases.Last).TakeWhile(IsBetween).Last()));
    }
}
