using Quartz;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>
/// When a site's months fall due: each at the first firing of the schedule after its end. What is missing follows from
/// the run record and the clock alone, so it does not matter which firings the scheduler saw.
/// </summary>
public sealed class Timetable(SiteSettings settings)
{
    private const string OnTheFifth = "0 6 5 * *";

    public CronExpression Cron { get; } =
        CronAttribute.Parse(settings.Schedule ?? OnTheFifth).WithTimeZone(settings.Zone());

    /// <summary>In the site's zone. Null where the schedule has run out.</summary>
    public DateTimeOffset? NextAfter(DateTimeOffset moment) =>
        Cron.GetNextValidTimeAfter(moment) is { } next ? TimeZoneInfo.ConvertTime(next, Cron.TimeZone) : null;

    internal DateTimeOffset? DueAt(Month month)
    {
        var end = (month + 1).FirstDay.ToDateTime(TimeOnly.MinValue);
        return NextAfter(new DateTimeOffset(end, Cron.TimeZone.GetUtcOffset(end)).AddSeconds(-1));
    }

    /// <summary>The newest month that has fallen due. Null where none under surveillance has.</summary>
    internal Month? Latest(DateTimeOffset now) =>
        Cron.GetPreviousValidTimeBefore(DateTimeOffset.FromUnixTimeSeconds(now.ToUnixTimeSeconds() + 1)) is { } firing
        && settings.LatestMonth(firing) is var month
        && !(month < settings.From)
            ? month
            : null;

    /// <summary>
    /// The months that are due and not published, in order. A site that was never run starts with the latest.
    /// </summary>
    internal IReadOnlyList<Month> Unpublished(IReadOnlyList<StoredRun> runs, DateTimeOffset now)
    {
        if (Latest(now) is not { } latest)
        {
            return [];
        }

        // A gap counts if its month ended after the site's first run. Earlier months were never due.
        var first =
            runs.Count == 0
                ? latest
                : Month.Min(runs.Max(run => run.Header.Month) + 1, Month.Of(settings.DayAt(runs[0].Header.StartedAt)));
        var published = runs.GroupBy(run => run.Header.Month)
            .ToDictionary(month => month.Key, month => month.Last().PublishedAt is not null);
        return
        [
            .. Month
                .Range(first, latest)
                .Union(published.Keys)
                .Append(latest)
                .Distinct()
                .Where(month => month <= latest && !(month < settings.From) && !published.GetValueOrDefault(month))
                .Order(),
        ];
    }
}
