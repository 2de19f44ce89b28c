using Quartz;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Serving;

/// <summary>
/// Keeps the scheduler's jobs in step with <c>pipelines/</c>. It polls, because network folders do not report changes.
/// </summary>
internal sealed class SiteWatcher(Invocation call, RunOptions options, ISchedulerFactory schedulers)
{
    // A daily check finds data that came late, and any retry that was lost while the job store could not be written.
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromDays(1);

    private readonly Dictionary<string, (DateTime Saved, long Length)> registered = [];
    private DateTimeOffset lastCheck = options.Clock.GetUtcNow();

    /// <summary>Returns when told to stop, and for no other reason.</summary>
    public async Task Watch(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var pause = Task.Delay(TimeSpan.FromSeconds(call.Settings.Serve.ScanSeconds), options.Clock, stop);
            await LogFailureOf(call.Home.Pipelines, () => Scan(stop), stop);
            await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        }
    }

    private async Task Scan(CancellationToken stop)
    {
        var scheduler = await schedulers.GetScheduler(stop);
        var now = options.Clock.GetUtcNow();
        var jobs = (await scheduler.GetJobKeys(GroupMatcher<JobKey>.AnyGroup(), stop))
            .Select(job => job.Name)
            .ToHashSet();
        var sites = call.Home.SiteNames();
        var isNewDay = (now - lastCheck).Duration() >= BetweenChecks;
        foreach (var gone in jobs.Except(sites))
        {
            await scheduler.DeleteJob(SiteJob.Key(gone), stop);
            options.Log.Warning("{Site} is no longer under pipelines/, and will not be run", gone);
        }

        foreach (var site in sites)
        {
            await LogFailureOf(
                site,
                async () =>
                {
                    var file = new FileInfo(Path.Combine(call.Home.Pipelines, site, Site.SettingsFileName));
                    var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
                    var stamp = (target.LastWriteTimeUtc, target.Length);
                    if (!jobs.Contains(site) || registered.GetValueOrDefault(site) != stamp)
                    {
                        await Register(scheduler, site, stop);
                        registered[site] = stamp;
                    }
                    else if (isNewDay)
                    {
                        await scheduler.ScheduleTrigger(SiteJob.Check(site, options.Clock), TriggerConflict.Keep, stop);
                    }
                },
                stop
            );
        }

        lastCheck = isNewDay ? now : lastCheck;
    }

    // Replacing the schedule forgets the firings that it missed. The check that follows finds their months in the run
    // record.
    private async Task Register(IScheduler scheduler, string site, CancellationToken stop)
    {
        await scheduler.AddJob(SiteJob.Of(site), new() { Replace = true }, stop);
        if (TimetableOf(site) is { } timetable && timetable.NextAfter(options.Clock.GetUtcNow()) is { } next)
        {
            await scheduler.ScheduleTrigger(
                SiteJob.Schedule(site, timetable, options.Clock),
                TriggerConflict.Replace,
                stop
            );
            options.Log.Information("{Site} is scheduled, next at {Next:O}", site, next);
        }
        else
        {
            await scheduler.UnscheduleJob(SiteJob.ScheduleKey(site), stop);
        }

        await scheduler.ScheduleTrigger(SiteJob.Check(site, options.Clock), TriggerConflict.Replace, stop);
    }

    private Timetable? TimetableOf(string site)
    {
        try
        {
            return new(call.Home.Load(site).Settings);
        }
        catch (UsageException)
        {
            // The site's check finds the same mistake, and reports it.
            return null;
        }
    }

    private async Task LogFailureOf(string what, Func<Task> work, CancellationToken stop)
    {
        try
        {
            await work();
        }
        catch (Exception failure)
        {
            if (!stop.IsCancellationRequested)
            {
                options.Log.Error(
                    failure,
                    "The schedule of {What} could not be brought up to date, and will be tried again: {Error}",
                    what,
                    failure.GetBaseException().Message
                );
            }
        }
    }
}
