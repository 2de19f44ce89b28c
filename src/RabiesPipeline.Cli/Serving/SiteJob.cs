using System.Globalization;
using Quartz;
using RabiesPipeline.Cli.Printing;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;

namespace RabiesPipeline.Cli.Serving;

/// <summary>
/// One site's job, named after the site. Two triggers start it: the site's schedule, and a single check that is set
/// whenever there may be work, such as at a start or after a failure.
/// </summary>
[DisallowConcurrentExecution]
internal sealed class SiteJob(Invocation call, RunOptions options) : IJob
{
    private const string FailuresKey = "failures";
    private const string FiringKey = "firing";

    public static JobKey Key(string site) => new(site, "sites");

    public static TriggerKey ScheduleKey(string site) => new(site, "schedules");

    public static IJobDetail Of(string site) =>
        JobBuilder.Create<SiteJob>().WithIdentity(Key(site)).StoreDurably().RequestRecovery().Build();

    // Sites queue for a free thread, so a firing may be very late. Neither trigger is ever dropped for that.
    public static ITrigger Schedule(string site, Timetable timetable, TimeProvider clock) =>
        TriggerBuilder
            .Create(clock)
            .WithIdentity(ScheduleKey(site))
            .ForJob(Key(site))
            .UsingJobData(FiringKey, bool.TrueString)
            .WithSchedule(
                CronScheduleBuilder
                    .Create(timetable.Cron)
                    .InTimeZone(timetable.Cron.TimeZone)
                    .WithMisfireInstruction(CronTriggerMisfireInstruction.IgnoreMisfires)
            )
            .Build();

    public static ITrigger Check(string site, TimeProvider clock, TimeSpan after = default, int failures = 0) =>
        TriggerBuilder
            .Create(clock)
            .WithIdentity(site, "looks")
            .ForJob(Key(site))
            .UsingJobData(FailuresKey, failures.ToString(CultureInfo.InvariantCulture))
            .StartAt(clock.GetUtcNow() + after)
            .WithSchedule(
                SimpleScheduleBuilder.Create().WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires)
            )
            .Build();

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        var site = context.JobDetail.Key.Name;
        var failures = context.MergedJobDataMap.TryGetInt(FailuresKey, out var count) ? count : 0;
        var work = new DueWork(call.Home, site, options with { Cancellation = cancellationToken })
        {
            IsFiring = context.MergedJobDataMap.ContainsKey(FiringKey),
            IsRetry = failures > 0,
            Ran = Print,
        };

        // Quartz may fire a moment early, when the month would not be due yet.
        var now = new[] { options.Clock.GetUtcNow(), context.ScheduledFireTimeUtc ?? default }.Max();

        // On a thread of its own, so that long runs cannot delay the check-ins that keep a node in its cluster.
        if (
            await Task.Factory.StartNew(
                () => work.Do(now),
                cancellationToken,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
        )
        {
            options.Log.Debug("{Site} is up to date", site);
            return;
        }

        cancellationToken.ThrowIfCancellationRequested();
        var wait = call.Settings.Serve.WaitAfter(failures + 1);
        await context.Scheduler.ScheduleTrigger(
            Check(site, options.Clock, wait, failures + 1),
            TriggerConflict.KeepEarlier,
            cancellationToken
        );
        options.Log.Warning("{Site} will be tried again within {Wait:c}", site, wait);
    }

    private void Print(RunReport report)
    {
        if (report.Effect != RunEffect.Unchanged || report.MailedTo.Count > 0)
        {
            lock (call)
            {
                RunPrinter.Lines(report).ToList().ForEach(call.Print);
            }
        }
    }
}
