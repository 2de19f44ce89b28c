using System.Globalization;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>
/// Brings a backup back into a home. Every store is copied and checked before anything is replaced, and what is
/// replaced is kept. The backup is only read.
/// </summary>
/// <param name="say">Takes each line for the person.</param>
internal sealed class Restore(Home home, Home backup, RunOptions options, Action<string> say)
{
    private readonly DateTimeOffset now = options.Clock.GetUtcNow();
    private readonly Home staging = new(Path.Combine(home.Data, ".restoring"));

    /// <summary>Default: every site of the backup.</summary>
    public string? OnlySite { get; init; }

    /// <summary>The person has agreed to the replacing of what the home holds.</summary>
    public bool MayReplace { get; init; }

    /// <summary>The settings files that the home has stay as they are.</summary>
    public bool KeepsSettings { get; init; }

    private string Aside => field ??= BackupFolder.FreePath(home.Backups, "replaced", now);

    /// <exception cref="UsageException">It is no backup, or something would be replaced without consent.</exception>
    /// <exception cref="StoreException">A store of the backup is damaged, or is from a newer version.</exception>
    public void Apply()
    {
        var sites = Sites();
        List<IDisposable> locks = [];
        try
        {
            locks.Add(
                SiteLock.TryTake(Path.Combine(home.Data, ".restoring.lock"))
                    ?? throw new SiteBusyException($"Another restore into {home.Folder} is going on. Let it end.")
            );
            sites.ForEach(site => locks.Add(SiteLock.Take(home, site, options)));
            try
            {
                Discard();
                Apply(sites);
            }
            finally
            {
                Discard();
            }
        }
        finally
        {
            locks.ForEach(held => held.Dispose());
        }
    }

    private static string[] FilesUnder(string folder, string pattern = "*") =>
        Directory.Exists(folder) && new DirectoryInfo(folder).LinkTarget is null
            ? Directory.GetFiles(
                folder,
                pattern,
                new EnumerationOptions
                {
                    RecurseSubdirectories = true,
                    IgnoreInaccessible = false,
                    AttributesToSkip = FileAttributes.ReparsePoint,
                }
            )
            : [];

    private List<string> Sites()
    {
        List<string> all = [.. backup.StoreNames().Union(backup.SiteNames()).Order(StringComparer.Ordinal)];
        if (all.Count == 0)
        {
            throw new UsageException(
                $"{backup.Folder} is no backup: it holds no site. Give a folder that `rabies backup` made"
                    + (
                        BackupFolder.In(backup.Folder).FirstOrDefault(one => one.IsComplete) is { } newest
                            ? $", such as the newest: {newest.Folder}"
                            : "."
                    )
            );
        }

        if (Path.GetRelativePath(home.Folder, backup.Folder) == ".")
        {
            throw new UsageException($"{backup.Folder} is the home itself. Name the home to restore into with --home.");
        }

        return OnlySite is null ? all
            : all.Contains(Home.NameOf(OnlySite)) ? [Home.NameOf(OnlySite)]
            : throw new UsageException($"The backup has no site \"{OnlySite}\". It has {string.Join(", ", all)}.");
    }

    private void Apply(List<string> sites)
    {
        var stores = sites.Intersect(backup.StoreNames()).ToList();
        if (BackupFolder.At(backup.Folder) is { } made)
        {
            say(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The backup was made at {made.Made:u}.{(made.IsComplete ? "" : " It is incomplete.")}"
                )
            );
        }

        stores.ForEach(Stage);
        var settings = SettingsToCopy(sites);
        List<string> replaced = [.. stores.Select(home.StoreOf).Concat(settings.Select(Here)).Where(File.Exists)];
        if (replaced.Count > 0 && !MayReplace)
        {
            throw new UsageException(
                $"Nothing was restored, because it would replace:\n{string.Join('\n', replaced)}\n"
                    + $"Add --yes to go on. Copies of these are then kept under {home.Backups}."
                    + (
                        settings.Select(Here).Any(File.Exists)
                            ? " --keep-settings leaves the settings as they are."
                            : ""
                    )
            );
        }

        // A journal belongs to the store that it was left by, and would damage another.
        List<string> journals = [.. stores.Select(site => home.StoreOf(site) + "-journal").Where(File.Exists)];
        foreach (var file in replaced.Concat(journals))
        {
            OwnerOnly.CreateFolder(Aside);
            Copy(file, Path.Combine(Aside, Path.GetRelativePath(home.Folder, file)));
        }

        // Stores first, so that a scheduler never finds a site's settings without its history.
        journals.ForEach(File.Delete);
        stores.ForEach(site => File.Move(staging.StoreOf(site), home.StoreOf(site), overwrite: true));
        foreach (
            var file in settings.Concat(FilesUnder(backup.Programs, "*.zip").Where(zip => !File.Exists(Here(zip))))
        )
        {
            Copy(file, Here(file));
        }

        sites.ForEach(Rebuild);
        if (replaced.Count > 0)
        {
            say($"What was replaced is in {Aside}.");
        }
    }

    private void Stage(string site)
    {
        RefuseIfRenamed(site);
        OwnerOnly.CreateFolder(staging.Data);
        SiteStore.Copy(backup.StoreOf(site), staging.StoreOf(site));
        using var store = SiteStore.Open(staging.StoreOf(site));
        say($"{site}:");
        foreach (
            var note in StoreFailure.Guard(backup.StoreOf(site), () =>
                new RestoredSite(home, site, store, now).Reconcile()
            )
        )
        {
            say("  " + note);
        }
    }

    // The site would be there twice, and each would mail its bulletin.
    private void RefuseIfRenamed(string site)
    {
        foreach (var other in File.Exists(home.StoreOf(site)) ? [] : home.StoreNames().Except(backup.StoreNames()))
        {
            try
            {
                using var store = SiteStore.Open(home.StoreOf(other));
                if (StoreFailure.Guard(store.Path, store.Runs.All).Any(run => run.Header.Site == site))
                {
                    throw new UsageException(
                        $"{site} is now called {other}, so nothing was restored. First run: rabies rename \"{other}\" \"{site}\""
                    );
                }
            }
            catch (StoreException)
            {
                say(
                    $"The store of {other} cannot be read. If {site} is its former name, move {other} out of the home."
                );
            }
        }
    }

    private List<string> SettingsToCopy(List<string> sites)
    {
        var ofHome = Path.Combine(backup.Folder, HomeSettings.FileName);

        // One site's restore does not change the settings of all.
        var files = File.Exists(ofHome) && (OnlySite is null || !File.Exists(Here(ofHome))) ? new[] { ofHome } : [];
        return
        [
            .. files
                .Concat(sites.SelectMany(site => FilesUnder(Path.Combine(backup.Pipelines, site))))
                .Where(file =>
                    !File.Exists(Here(file))
                    || !(KeepsSettings || File.ReadAllBytes(file).AsSpan().SequenceEqual(File.ReadAllBytes(Here(file))))
                ),
        ];
    }

    private void Rebuild(string site)
    {
        var inbox = Path.Combine(home.Pipelines, site, "inbox");
        var hasFolder = home.SiteNames().Contains(site);
        var reports = 0;
        using var store = SiteStore.OpenExisting(home.StoreOf(site));
        if (store is not null && File.Exists(backup.StoreOf(site)))
        {
            reports = StoreFailure.Guard(store.Path, () =>
            {
                var restored = new RestoredSite(home, site, store, now);
                if (hasFolder)
                {
                    restored.WriteInbox(inbox);
                }

                return restored.WriteReports();
            });
        }

        if (hasFolder)
        {
            Directory.CreateDirectory(inbox);
            if (Path.Combine(home.Pipelines, SettingsSchema.FileName) is var schema && !File.Exists(schema))
            {
                File.WriteAllText(schema, SettingsSchema.Text());
            }
        }

        say(
            $"Restored {site}. Reports written again: {reports}."
                + (hasFolder ? "" : " Its folder is not in the backup: `rabies audit --out` gives its settings.")
        );
    }

    private string Here(string file) => Path.Combine(home.Folder, Path.GetRelativePath(backup.Folder, file));

    // Whole or not at all.
    private static void Copy(string file, string destination)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        File.Copy(file, destination + ".part", overwrite: true);
        if (!new FileInfo(destination + ".part").IsReadOnly)
        {
            using var written = File.OpenWrite(destination + ".part");
            written.Flush(flushToDisk: true);
        }

        File.Move(destination + ".part", destination, overwrite: true);
    }

    private void Discard()
    {
        if (Directory.Exists(staging.Folder))
        {
            Directory.Delete(staging.Folder, recursive: true);
        }
    }
}
