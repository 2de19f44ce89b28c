using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>
/// One check of a site by the scheduler. It does whatever the run record shows to be due, so repeating it does no harm.
/// </summary>
public sealed class DueWork(Home home, string name, RunOptions options)
{
    // After an old month was run by hand, years may be due. Nobody wants them all in the mail.
    private const int MostMonthsMailed = 12;

    /// <summary>
    /// The schedule fired, so the latest month is run even if it is published: its data may have changed.
    /// </summary>
    public bool IsFiring { get; init; }

    /// <summary>The check before this one failed.</summary>
    public bool IsRetry { get; init; }

    public Action<RunReport> Ran { get; init; } = _ => { };

    /// <returns>
    /// False where something failed that may work at another try. Late data are not that: they are waited for.
    /// </returns>
    /// <exception cref="OperationCanceledException">Nothing else is thrown.</exception>
    public bool Do(DateTimeOffset now)
    {
        var alerts = new OperatorAlerts(home, name, options) { IsRetry = IsRetry };
        try
        {
            var site = Site.Load(Path.Combine(home.Pipelines, name));
            alerts.Settings = site.Settings.Deliver;
            var months = Months(site, now);
            var sound = true;
            foreach (var month in months)
            {
                var report = MonthlyRun.Execute(
                    home,
                    site,
                    month,
                    months[^1] - month < MostMonthsMailed ? options : options with { Mail = null }
                );
                Ran(report);
                alerts.Tell(report.Troubles);
                sound = report.IsSound;
            }

            return months.Count > 0 ? sound : SendPendingMail(site, alerts);
        }
        catch (SiteBusyException busy)
        {
            options.Log.Information("{Error}", busy.Message);
            return false;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            options.Log.Error(
                failure,
                "{Site} could not be run. {Error}",
                name,
                Failures.Explain(failure).ReplaceLineEndings(" ")
            );
            alerts.Tell(failure);
            return false;
        }
    }

    private IReadOnlyList<Month> Months(Site site, DateTimeOffset now)
    {
        using var store = SiteStore.OpenExisting(home.StoreOf(name));
        return StoreFailure.Guard<IReadOnlyList<Month>>(home.StoreOf(name), () =>
        {
            var timetable = new Timetable(site.Settings);
            var runs = store?.Runs.All() ?? [];
            var missing = timetable.Unpublished(runs, now);

            // The latest month stays open while it was run too early, its data are late, or a part of it failed.
            return
                timetable.Latest(now) is { } latest
                && !missing.Contains(latest)
                && runs.Last(run => run.Header.Month == latest) is var last
                && (
                    IsFiring
                    || last.Header.StartedAt < timetable.DueAt(latest)
                    || store!.Failures.Current() is not null
                    || Trouble.Of(store, last).Any()
                )
                ? [.. missing, latest]
                : missing;
        });
    }

    // Mail is tried again without a run, which would publish a revision whenever the inbox had changed meanwhile.
    private bool SendPendingMail(Site site, OperatorAlerts alerts)
    {
        using var store = options.Mail is null ? null : SiteStore.OpenExisting(home.StoreOf(name));
        return store is null || StoreFailure.Guard(store.Path, () =>
            {
                if (BulletinMail.Pending(store, site.Settings, options.Clock.GetUtcNow()).Count == 0)
                {
                    return true;
                }

                using var held = SiteLock.Take(home, name, options);
                var failures = new BulletinMail(store, site.Settings, options).SendPending().Failures;
                alerts.Tell([.. Trouble.OfMail(store, site.Settings, options.Clock.GetUtcNow())]);
                return failures.All(failure => failure.IsPermanent);
            });
    }
}
