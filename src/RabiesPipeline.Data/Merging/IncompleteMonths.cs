using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>The one place that decides which months have a count that may be too low.</summary>
internal static class IncompleteMonths
{
    // A count that holds less than this tells the models next to nothing, and they cannot divide by 0.
    private const double LeastShare = 0.05;

    /// <summary>In month order. A month with several causes has the first of them and the lowest share.</summary>
    public static List<IncompleteMonth> Of(CaseCounter counter, AbsentAreas areas, IReadOnlyList<VersionRows> versions)
    {
        var cases = counter.Site;
        var listed = AbsentAreas.Rows(versions, totals: false).ToList();
        IEnumerable<IncompleteMonth> found =
        [
            .. from month in cases.Months
            where month >= counter.NotReadFrom
            select new IncompleteMonth(month, Shortfall.FileNotRead, cases[month] == 0 ? 0 : 1),
            .. from month in cases.Months
            where areas.In(month).Count > 0
            select new IncompleteMonth(month, Shortfall.AreasAbsent, areas.ShareReported(month)),
            .. from list in counter.Lists.GroupBy(list => list.File, (_, versions) => versions.Last())
            from month in list.FormsMissing
            select new IncompleteMonth(month, Shortfall.FormsMissing, 1),
            .. from month in areas.SuddenSilence(listed)
            where cases[month] == 0 && !counter.HasTotal(month)
            select new IncompleteMonth(month, Shortfall.NoRows, 0),
            .. SetAside(counter, listed.CountBy(row => row.Month).ToDictionary()),
            .. MostlyWithoutResult(versions),
            .. from gap in DoubtfulCounts.UnlikelyGaps(cases, counter.Lists)
            from month in Month.Range(gap.First, gap.Last)
            select new IncompleteMonth(month, Shortfall.BetweenFiles, 0),
        ];
        return
        [
            .. from entry in found
            where cases[entry.Month] is not null
            group entry by entry.Month into month
            orderby month.Key
            select month.First() with
            {
                Share = Math.Round(Math.Max(LeastShare, month.Min(entry => entry.Share)), 6),
            },
        ];
    }

    /// <summary>What the run month lacks. A file that was not read has a notice of its own.</summary>
    public static IEnumerable<Notice> Warnings(SiteData data)
    {
        if (data.IncompleteIn(data.Month)?.Cause is { } cause and not Shortfall.FileNotRead)
        {
            var notice = new Notice($"incomplete.{cause}").WithMonth("month", data.Month);
            yield return data.AreaReporting is { Absent: [var first, ..] absent } areas
            && cause == Shortfall.AreasAbsent
                ? notice
                    .WithCount("count", absent.Count)
                    .WithCount("reported", areas.Usual - absent.Count)
                    .WithCount("usual", areas.Usual)
                    .WithText("area", first)
                : notice;
        }

        if (
            data.Incomplete.Count(entry => entry.Cause == Shortfall.AreasAbsent && entry.Month < data.Month)
            is > 0
                and var earlier
        )
        {
            yield return new Notice("merge.someAreasBlank").WithCount("count", earlier);
        }
    }

    // One more dog on the side of the decided keeps a lone unfit sample from making the month count for nothing.
    private static IEnumerable<IncompleteMonth> MostlyWithoutResult(IEnumerable<VersionRows> versions) =>
        from dog in versions.SelectMany(version => version.Rows).Cast<CaseRecord>()
        where dog.Species == Species.Dog
        group dog by dog.Month into month
        let all = month.Sum(dog => (long?)dog.Count) ?? 0
        let undecided = month.Where(dog => dog.Result == TestResult.Undecided).Sum(dog => (long?)dog.Count) ?? 0
        where 2 * undecided > all
        select new IncompleteMonth(month.Key, Shortfall.NoResults, (all - undecided + 1.0) / (all + 1));

    // The rows could belong to any empty month in their place. Where they outnumber the rows of the month before them,
    // they could be most of that month too.
    private static IEnumerable<IncompleteMonth> SetAside(CaseCounter counter, Dictionary<Month, int> rows)
    {
        var cases = counter.Site;
        foreach (var list in counter.Lists.GroupBy(list => list.File, (_, versions) => versions.Last()))
        {
            var nextFile = counter.Lists.Where(other => other.First > list.Last).Min(other => other.First);
            foreach (
                var (after, before, count) in list.SetAside.Where(lost => lost.After is not null || lost.Before is null)
            )
            {
                var last = Month.Min(((before ?? nextFile) - 1) ?? Month.Of(list.ArrivedOn), cases.Last);
                var empty = Month.Range((after + 1) ?? last, last).Where(month => cases[month] == 0).ToList();
                foreach (var month in empty)
                {
                    yield return new(month, Shortfall.RowsSetAside, 1 / (1 + ((double)count / empty.Count)));
                }

                if (
                    after is { } previous
                    && !(before < after)
                    && rows.GetValueOrDefault(previous) is var kept
                    && count > Math.Max(1, kept)
                )
                {
                    yield return new(
                        previous,
                        Shortfall.RowsSetAside,
                        empty.Count > 0 ? 1 : (double)kept / (kept + count)
                    );
                }
            }
        }
    }
}
