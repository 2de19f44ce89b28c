using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Counts cases by month, telling a month without cases from a month not reported.</summary>
internal sealed class CaseCounter
{
    // A run is normally made on the 5th, so even a list that shows no later date is taken to reach that far.
    private const int UsualDaysToRun = 5;

    private readonly IReadOnlyList<CaseList> lists;
    private readonly Month first;
    private readonly Month last;
    private readonly bool firstIsKnown;
    private readonly Dictionary<Month, int> site = [];
    private readonly Dictionary<(string Area, Month Month), int> areas = [];
    private readonly HashSet<(string? Area, Month Month)> blanks = [];
    private readonly HashSet<Month> totalled = [];

    /// <param name="notRead">The files of cases that are refused, held or still being written.</param>
    public CaseCounter(
        IReadOnlyList<CaseList> lists,
        IEnumerable<VersionRows> versions,
        MergeSettings settings,
        IEnumerable<string> notRead
    )
    {
        this.lists = [.. lists.Select(list => list.Among(lists))];
        var start = settings.From ?? lists.Min(list => list.First);
        last = settings.Through ?? lists.Max(list => list.Last) ?? new Month(2000, 1);

        // With no month to count, the run month stands alone as not reported; a lone file spans no months at all.
        (first, firstIsKnown) =
            start <= last ? (start.Value, true) : (settings.Through is null ? last + 1 : last, false);
        NotReadFrom = notRead.Min(file => (Month?)Month.Min(FirstMonthLeftOpenBy(file), last));
        foreach (var version in versions)
        {
            foreach (var row in version.Rows.Cast<CaseRecord>())
            {
                Count(row, version.Form);
            }
        }

        Site = Series(month =>
            site.TryGetValue(month, out var cases) && (cases > 0 || !IsOpen(month)) ? cases
            : IsZero(month, needsAreas: false) ? 0
            : null
        );
    }

    public MonthlyCounts Site { get; }

    public IReadOnlyList<CaseList> Lists => lists;

    /// <summary>From this month on, a file that was not read may hold cases. Null where all were read.</summary>
    public Month? NotReadFrom { get; }

    /// <summary>The case files do not reach the end of the run month.</summary>
    public bool IsLate => Site[last] is null || IsOpen(last);

    /// <summary>
    /// Never later than the files' own dates can vouch for, so that the day on which an old list happened to be copied
    /// changes no result.
    /// </summary>
    public DateOnly? AsOf =>
        lists.Count == 0
            ? null
            : RecordDates.Earlier(
                RecordDates.Later(last.LastDay.AddDays(UsualDaysToRun), lists.Max(list => list.LatestDay)),
                lists.Max(list => IsLate ? list.ArrivedOn : RecordDates.Later(list.ArrivedOn, last.LastDay))
            );

    public MonthlyCounts Of(string area) =>
        Series(month =>
            Site[month] is null ? null
            : areas.TryGetValue((area, month), out var cases) ? cases
            : IsZero(month, needsAreas: true)
            || (!blanks.Contains((area, month)) && (Site[month] == 0 ? !IsPartial(month) : IsListedInPart(month)))
                ? 0
            : null
        );

    public IEnumerable<Notice> Warnings()
    {
        if (site.Where(month => month.Key < first).Sum(month => month.Value) is > 0 and var earlier)
        {
            yield return new Notice("merge.casesBeforeFrom").WithCount("count", earlier).WithMonth("from", first);
        }
    }

    public bool HasTotal(Month month) => totalled.Contains(month);

    // What its last good version did not vouch for. A file that never had one may hold any month after the last row.
    private Month FirstMonthLeftOpenBy(string file) =>
        lists
            .Where(list => list.File == file)
            .Max(list => list.ZeroUntil is null ? list.Last + 1 : Month.Of(list.ArrivedOn.AddDays(1)))
        ?? (lists.Max(list => list.Last) + 1)
        ?? first;

    private void Count(CaseRecord row, TableForm form)
    {
        // A total of cats says nothing about dogs. A cat in a list shows that the list was kept that month.
        if (form != TableForm.LineList && !row.IsCase)
        {
            return;
        }

        if (row.Count is not { } count)
        {
            blanks.Add((row.Area, row.Month));
            return;
        }

        if (form != TableForm.LineList)
        {
            totalled.Add(row.Month);
        }

        var cases = row.IsCase ? count : 0;
        site[row.Month] = checked(site.GetValueOrDefault(row.Month) + cases);
        if (row.Area is not null)
        {
            areas[(row.Area, row.Month)] = areas.GetValueOrDefault((row.Area, row.Month)) + cases;
        }
    }

    private MonthlyCounts Series(Func<Month, int?> count) => new(first, [.. Month.Range(first, last).Select(count)]);

    private bool IsPartial(Month month) =>
        blanks.Count > 0 && blanks.Any(blank => blank.Month == month && blank.Area is not null);

    // No list had arrived by the month's end, so whatever is known of it is only a beginning.
    private bool IsOpen(Month month) =>
        !totalled.Contains(month)
        && lists.All(list => RecordDates.Later(list.ArrivedOn, list.ZeroUntil) < month.LastDay);

    // The month has cases from a list that names areas but came before the month's end.
    private bool IsListedInPart(Month month) =>
        IsOpen(month) && lists.Any(list => list is { ZeroUntil: not null, NamesAreas: true });

    // Where older tables of totals come before a list, their blank months must not become that list's zeros.
    public bool IsZero(Month month, bool needsAreas) =>
        firstIsKnown
        && !(month >= NotReadFrom)
        && lists.Any(list =>
            list.ZeroUntil >= month.LastDay
            && (list.NamesAreas || !needsAreas)
            && (list.First <= month || !lists.Any(other => other.ZeroUntil is null && month <= other.Last))
        );
}
