using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Finds the areas that usually report and did not, in each month that has a count.</summary>
internal sealed class AbsentAreas
{
    /// <summary>
    /// An area that falls silent is missed for this many months. Its share of cases is taken from as many.
    /// </summary>
    public const int Memory = 24;

    private const int Year = 12;

    // A negative binomial with this mean and a dispersion of 3 is zero in one month of twenty.
    private const double BusyMean = 5;

    private readonly CaseCounter counter;
    private readonly Dictionary<Month, HashSet<string>> absent = [];
    private readonly Dictionary<(string Area, Month Month), long> cases = [];
    private readonly Dictionary<string, Month> lastHeard = [];
    private bool reportsAreByArea;

    public AbsentAreas(CaseCounter counter, IReadOnlyList<VersionRows> versions)
    {
        this.counter = counter;
        foreach (var row in versions.SelectMany(version => version.Rows).Cast<CaseRecord>())
        {
            Note(row.Area, row);
        }

        FindInTotals([.. Rows(versions, totals: true).Where(row => row is { Area: not null, IsCase: true })]);
        FindLateFiles(versions);
        foreach (var area in Rows(versions, totals: false).Where(row => row.Area is not null).GroupBy(row => row.Area!))
        {
            Add(area.Key, SuddenSilence(area));
        }
    }

    /// <summary>
    /// Null where one list stands for all the areas and none is missed, so that nothing shows who reported.
    /// </summary>
    public AreaReporting? InRunMonth =>
        (reportsAreByArea || In(Last).Count > 0) && counter.Site[Last] is not null
            ? new(
                lastHeard.Where(area => Last - area.Value <= Memory).Select(area => area.Key).Union(In(Last)).Count(),
                [
                    .. In(Last)
                        .OrderByDescending(area => RecentCases(area, Last))
                        .ThenBy(area => area, StringComparer.Ordinal),
                ]
            )
            : null;

    private Month Last => counter.Site.Last;

    /// <summary>Something in each of the 12 months up to this one, and so much that none would be a surprise.</summary>
    public static bool IsBusy(Func<Month, long> amount, Month last) =>
        Month.Range(last - (Year - 1), last).All(month => amount(month) > 0)
        && Month.Range(last - (Year - 1), last).Average(amount) >= BusyMean
        && Month.Range(last - 2, last).Average(amount) >= BusyMean;

    public static IEnumerable<CaseRecord> Rows(IEnumerable<VersionRows> versions, bool totals) =>
        versions
            .Where(version => version.Form == TableForm.Totals == totals)
            .SelectMany(version => version.Rows)
            .Cast<CaseRecord>();

    public IReadOnlySet<string> In(Month month) => absent.GetValueOrDefault(month) ?? [];

    /// <summary>An area's cases, with no zero in a month that it did not report.</summary>
    public MonthlyCounts Of(string area)
    {
        var counts = counter.Of(area);
        return counts with
        {
            Counts =
            [
                .. counts.Months.Select(month => counts[month] == 0 && In(month).Contains(area) ? null : counts[month]),
            ],
        };
    }

    /// <summary>
    /// The share of recent cases that came from the areas that did report. One more case, spread over all the areas,
    /// gives a share where there has been none.
    /// </summary>
    public double ShareReported(Month month)
    {
        var all = Month.Range(month - Memory, month - 1).Sum(earlier => counter.Site[earlier] ?? 0) + 1.0;
        return 1 - (In(month).Sum(area => RecentCases(area, month) + (1.0 / Math.Max(1, lastHeard.Count))) / all);
    }

    /// <summary>The months since the last of these rows of lists, if until then every month had many.</summary>
    public IEnumerable<Month> SuddenSilence(IEnumerable<CaseRecord> rows)
    {
        var animals = rows.GroupBy(row => row.Month)
            .ToDictionary(month => month.Key, month => month.Sum(row => (long?)row.Count) ?? 0);
        return
            animals.Count > 0
            && animals.Keys.Max() is var last
            && IsBusy(animals.GetValueOrDefault, last)
            && counter.Lists.All(list => list.ZeroUntil != DateOnly.MaxValue)
            ? Month.Range(last + 1, Month.Min(Last, last + Memory))
            : [];
    }

    private long RecentCases(string area, Month month) =>
        Month.Range(month - Memory, month - 1).Sum(earlier => cases.GetValueOrDefault((area, earlier)));

    private void Note(string? area, CaseRecord row)
    {
        if (area is not null && row.Count is { } count)
        {
            cases[(area, row.Month)] = cases.GetValueOrDefault((area, row.Month)) + (row.IsCase ? count : 0);
            lastHeard[area] = Month.Max(row.Month, lastHeard.GetValueOrDefault(area, row.Month));
        }
    }

    private void Add(string area, IEnumerable<Month> months)
    {
        foreach (var month in months.Where(month => counter.Site[month] is not null))
        {
            absent.TryAdd(month, []);
            absent[month].Add(area);
        }
    }

    // Some tables leave out the areas without cases. There, only an area that has never been left out is missed.
    private void FindInTotals(List<CaseRecord> rows)
    {
        var months = rows.Select(row => row.Month).Distinct().Order().ToList();
        var writesZeros = rows.Exists(row => row.Count is null or 0);
        reportsAreByArea |= months.Contains(Last) && writesZeros;
        foreach (var area in rows.GroupBy(row => row.Area!))
        {
            var cells = area.ToLookup(row => row.Month, row => row.Count);
            bool Reported(Month month) => cells[month].Any(count => count is not null);
            Month? missedUntil = null;
            foreach (var (place, month) in months.Index())
            {
                if (Reported(month))
                {
                    var year = months[Math.Max(0, place - Year + 1)..(place + 1)];
                    var times = year.Count(Reported);
                    var isUsual = writesZeros
                        ? 2 * times >= year.Count || cells[month].Contains(0)
                        : times == year.Count && times >= Year / 2;
                    missedUntil = isUsual ? month + Memory : null;
                }
                else if ((cells.Contains(month) || month <= missedUntil) && !counter.IsZero(month, needsAreas: true))
                {
                    Add(area.Key, [month]);
                }
            }
        }
    }

    // Where each district sends a file of its own, one district's file says nothing about another district.
    private void FindLateFiles(IReadOnlyList<VersionRows> versions)
    {
        var files = AreaFile.Of(counter.Lists, versions);
        foreach (var file in files.Where(file => file.Rows.Count > 0 && Last - Month.Of(file.Reaches) <= Memory))
        {
            var beside = files.ToLookup(file.IsBeside);
            if (!beside.Contains(true))
            {
                continue;
            }

            reportsAreByArea = true;
            var reaches = beside[false].Max(other => other.Reaches);
            var late = Month.Range(Month.Of(file.Reaches), Last).Where(month => month.LastDay > reaches).ToList();
            if (file.Areas.Count == 0)
            {
                file.Rows.ForEach(row => Note(file.Name, row));
            }

            foreach (var area in file.Areas.DefaultIfEmpty(file.Name))
            {
                Add(area, late);
            }
        }
    }
}
