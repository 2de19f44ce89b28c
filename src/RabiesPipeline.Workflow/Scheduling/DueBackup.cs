using System.Globalization;
using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Monitoring;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>
/// A home's scheduled backups. Whether one is due follows from the folder and the clock alone, so a missed one is made
/// up for, and the nodes of a cluster make one between them.
/// </summary>
internal sealed class DueBackup(Home home, BackupSettings settings)
{
    // Holds the home's path. Only a backup with it is ever deleted: none made by hand, and none of another home.
    private const string Mark = "scheduled-by.txt";

    private string Parent => Path.GetFullPath(Path.Combine(home.Folder, settings.Folder));

    private string Owner => Path.TrimEndingDirectorySeparator(home.Folder);

    /// <summary>Makes a backup if one is due, and then deletes those that are no longer wanted.</summary>
    /// <returns>False where it failed. The log and the operators have then been told.</returns>
    public bool Do(RunOptions options)
    {
        var now = options.Clock.GetUtcNow();
        var sites = home.KnownSites();
        try
        {
            if (sites.Count == 0 || !IsDue(now))
            {
                return true;
            }

            using var held = SiteLock.TryTake(Path.Combine(home.Data, ".backup.lock"));
            if (held is null || !IsDue(now))
            {
                return true;
            }

            Backup backup;
            try
            {
                backup = Backup.Make(home, sites, Parent, now, folder =>
                    File.WriteAllText(Path.Combine(folder, Mark), Owner)
                );
            }
            finally
            {
                // Also after a failure, whose remains would otherwise gather at every retry.
                Prune(now, options);
            }

            if (backup.Problems.Count > 0)
            {
                throw new RunException(string.Join(' ', backup.Problems));
            }

            options.Log.Information("{Sites} sites were backed up to {Folder}", backup.Sites.Count, backup.Folder);
            return true;
        }
        catch (Exception failure) when (failure is RunException or IOException or UnauthorizedAccessException)
        {
            var message = $"The backup to {Parent} failed. {Failures.Explain(failure)}";
            options.Log.Error(failure, "{Error}", message);

            // The store of one site remembers that this was told.
            var identity = string.Create(CultureInfo.InvariantCulture, $"backup {now:yyyy-MM}");
            new OperatorAlerts(home, sites[0], options).Tell([
                new(TroubleKind.NotBackedUp, message) { Identity = identity },
            ]);
            return false;
        }
    }

    /// <summary>The problem of a site whose store should have been backed up by this moment. Otherwise null.</summary>
    /// <param name="begun">When the site was first run.</param>
    public Trouble? Missed(string site, DateTimeOffset begun, DateTimeOffset moment) =>
        LastFiring(moment) is { } due
        && due > begun
        && !Own().Any(backup => backup.Made >= due && backup.Stores.Contains(site))
            ? new(
                TroubleKind.NotBackedUp,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The backup that was due at {due:u} is not in {Parent}. Check that `rabies serve` is running, and see its log."
                )
            )
            : null;

    private DateTimeOffset? LastFiring(DateTimeOffset moment) =>
        CronAttribute
            .Parse(settings.Schedule)
            .WithTimeZone(TimeZoneInfo.Utc)
            .GetPreviousValidTimeBefore(DateTimeOffset.FromUnixTimeSeconds(moment.ToUnixTimeSeconds() + 1));

    // One that is dated ahead, by a wrong clock, must not stop all backups until then.
    private bool IsDue(DateTimeOffset now) =>
        LastFiring(now) is { } due
        && !Own().Any(backup => backup.IsComplete && backup.Made >= due && backup.Made <= now.AddMinutes(1));

    private IEnumerable<BackupFolder> Own() =>
        BackupFolder
            .In(Parent)
            .Where(backup =>
                Path.Combine(backup.Folder, Mark) is var mark && File.Exists(mark) && File.ReadAllText(mark) == Owner
            );

    private void Prune(DateTimeOffset now, RunOptions options)
    {
        var backups = Own().Where(backup => backup.Made <= now).ToList();
        var complete = backups.FindAll(backup => backup.IsComplete);
        HashSet<BackupFolder> kept =
        [
            .. complete.Take(settings.Keep),
            .. complete.DistinctBy(backup => (backup.Made.Year, backup.Made.Month)).Take(settings.KeepMonths),
            // The last copy of a store that has since been lost or damaged is the one that will be needed.
            .. backups
                .SelectMany(backup => backup.Stores, (backup, site) => (backup, site))
                .DistinctBy(copy => copy.site)
                .Select(copy => copy.backup),
        ];
        foreach (var backup in backups.Except(kept))
        {
            // Half a backup must not pass for a whole one.
            var folder = backup.IsComplete ? backup.Folder + BackupFolder.Incomplete : backup.Folder;
            if (backup.IsComplete)
            {
                Directory.Move(backup.Folder, folder);
            }

            Directory.Delete(folder, recursive: true);
            options.Log.Information("The old backup {Folder} was deleted", backup.Folder);
        }
    }
}
