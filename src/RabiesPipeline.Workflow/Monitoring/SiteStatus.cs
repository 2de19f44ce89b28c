using System.Globalization;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Scheduling;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Monitoring;

/// <summary>The newest revision of the latest month that was published.</summary>
public sealed record LastRun(
    Month Month,
    int Revision,
    DateTimeOffset PublishedAt,
    IReadOnlyList<string> SkippedSteps,
    IReadOnlyList<string> FailedSteps,
    IReadOnlyList<string> MailedTo
);

/// <summary>A kind of data that did not reach the end of the last run's month.</summary>
/// <param name="LastMonth">The last month of which anything is known. Null where there is none.</param>
public sealed record LateData(SourceKind Kind, Month? LastMonth);

/// <summary>
/// How one site stands. Finding out takes no lock, so it works during a run. Times are in the site's zone.
/// </summary>
public sealed record SiteStatus(string Site)
{
    // Time for a queue of many sites to be worked through, and for the first retries.
    private static readonly TimeSpan AllowedDelay = TimeSpan.FromDays(1);

    public bool Ok => Problems.Count == 0;

    public LastRun? LastRun { get; init; }

    /// <summary>Null for a finished archive, and for a site whose settings are not to be had.</summary>
    public DateTimeOffset? NextRun { get; init; }

    /// <summary>The months that should have been published by now.</summary>
    public IReadOnlyList<Month> Due { get; init; } = [];

    public IReadOnlyList<LateData> Late { get; init; } = [];

    public IReadOnlyList<Trouble> Problems { get; init; } = [];

    /// <summary>The store is all that is left of the site, as far as the home knows.</summary>
    internal bool IsGone { get; init; }

    /// <param name="site">A name or a path. A site whose folder is elsewhere is judged by its store alone.</param>
    public static SiteStatus Of(Home home, string site, DateTimeOffset now)
    {
        var status = new SiteStatus(Home.NameOf(site));
        var loaded = default(Site);
        try
        {
            loaded = home.FolderOf(site) is null ? null : home.Load(site);
        }
        catch (UsageException wrong)
        {
            status = status.With(Trouble.Of(wrong));
        }

        try
        {
            using var store = SiteStore.OpenExisting(home.StoreOf(status.Site));
            return StoreFailure.Guard(home.StoreOf(status.Site), () =>
            {
                var runs = store?.Runs.All() ?? [];
                var recorded = store is null
                    ? status
                    : status.WithRecord(store, runs, loaded, now, RunMark.DeathOf(home, status.Site));
                recorded = recorded.With(OfHome(home, status.Site, loaded, runs, now));
                return loaded is not null
                    ? recorded.WithSchedule(loaded, runs, now)
                    : recorded with
                    {
                        IsGone = store is not null && FormerName.IsGone(home, status.Site, store),
                    };
            });
        }
        catch (Exception failure)
        {
            // One site that cannot be read must not hide the others.
            return status.With(Trouble.Of(failure));
        }
    }

    private static IEnumerable<Trouble> OfHome(
        Home home,
        string name,
        Site? site,
        IReadOnlyList<StoredRun> runs,
        DateTimeOffset now
    )
    {
        var settings = HomeSettings.Load(home);
        if (site is not null && FormerName.Doubt(home, site) is { } doubt)
        {
            yield return new(TroubleKind.RunFailed, doubt);
        }

        if (site?.Settings.Deliver.To.Count > 0 && settings.Mail is null)
        {
            yield return new(
                TroubleKind.MailOff,
                $"The bulletin has recipients, but no mail is sent: {Path.Combine(home.Folder, HomeSettings.FileName)} "
                    + "names no server. Add its \"mail\" section, or empty \"deliver.to\"."
            );
        }

        if (
            settings.Serve.Backup is { } backups
            && runs is [var first, ..]
            && new DueBackup(home, backups).Missed(name, first.Header.StartedAt, now - AllowedDelay) is { } missed
        )
        {
            yield return missed;
        }

        foreach (var behind in Trouble.OfReports(home, name, runs))
        {
            yield return behind;
        }
    }

    private SiteStatus With(params IEnumerable<Trouble> troubles) =>
        this with
        {
            Problems = [.. Problems, .. troubles],
        };

    private SiteStatus WithRecord(
        SiteStore store,
        IReadOnlyList<StoredRun> runs,
        Site? site,
        DateTimeOffset now,
        RunFailure? death
    )
    {
        var status = (death ?? store.Failures.Current()) is { } failure
            ? With(
                new Trouble(
                    TroubleKind.RunFailed,
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The run of {failure.Month} failed at {failure.Since:u}. {failure.Error}"
                    )
                )
            )
            : this;
        if (runs.Where(run => run.PublishedAt is not null).MaxBy(run => (run.Header.Month, run.Id)) is not { } last)
        {
            return status;
        }

        var month = new PublishedMonth(store, last);
        var steps = store.Runs.Steps(last).ToLookup(step => step.Status, step => step.Name);
        var settings = site?.Settings ?? month.Settings();
        return status.With([.. Trouble.Of(store, last), .. Trouble.OfMail(store, settings, now)]) with
        {
            LastRun = new(
                month.Month,
                last.Header.Revision,
                TimeZoneInfo.ConvertTime(last.PublishedAt!.Value, settings.Zone()),
                [.. steps[StepStatus.Skipped]],
                [.. steps[StepStatus.Failed]],
                [
                    .. store
                        .Outbox.All()
                        .Where(mail => mail.RunId == last.Id && mail.SentAt is not null)
                        .Select(mail => mail.Recipient),
                ]
            ),
            Late =
            [
                .. month.Ingested.Quality.CasesLate
                    ? new[] { new LateData(SourceKind.Cases, month.Cases.LastReported) }
                    : [],
                .. store
                    .MonthlyTables(last)
                    .Where(table => table.Last < month.Month)
                    .Select(table => new LateData(table.Kind, table.Last)),
            ],
        };
    }

    private SiteStatus WithSchedule(Site site, IReadOnlyList<StoredRun> runs, DateTimeOffset now)
    {
        var timetable = new Timetable(site.Settings);
        var status = this with
        {
            Due = timetable.Unpublished(runs, now),
            NextRun = LastRun?.Month >= site.Settings.Until ? null : timetable.NextAfter(now),
        };

        // Nothing can have been expected of a site before it was set up.
        var isNew =
            runs.Count == 0
            && now - File.GetLastWriteTimeUtc(Path.Combine(site.Folder, Sites.Site.SettingsFileName)) < AllowedDelay;
        return !isNew && status.Due is [var first, ..] && now - timetable.DueAt(first) > AllowedDelay
            ? status.With(
                new Trouble(
                    TroubleKind.Overdue,
                    $"{first} is overdue"
                        + $"{(status.Due.Count > 1 ? $", with {status.Due.Count - 1} more due after it" : "")}. "
                        + "Check that `rabies serve`, or whatever starts the runs, is running."
                )
            )
            : status;
    }
}
