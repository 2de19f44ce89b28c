using System.Security.Cryptography;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>
/// Notices a site whose folder was renamed by hand. Files that have left its inbox are only in the store of its former
/// name, so a new history would count too few cases.
/// </summary>
internal static class FormerName
{
    /// <summary>Whether a store's site is neither under <c>pipelines/</c> nor where it was last run.</summary>
    public static bool IsGone(Home home, string site, SiteStore store) =>
        !home.SiteNames().Contains(site)
        && store.Runs.All() is [.., var last]
        && !(
            store.Origins.Of(last) is { } origin
            && Home.NameOf(origin.SiteFolder) == site
            && File.Exists(Path.Combine(home.Folder, origin.SiteFolder, Site.SettingsFileName))
        );

    /// <summary>What to tell of a site that has no store, and resembles one that has gone. Otherwise null.</summary>
    public static string? Doubt(Home home, Site site)
    {
        if (File.Exists(home.StoreOf(site.Name)))
        {
            return null;
        }

        foreach (var former in home.StoreNames().Except(home.SiteNames()))
        {
            try
            {
                using var store = SiteStore.Open(home.StoreOf(former));
                if (
                    StoreFailure.Guard(store.Path, () => IsGone(home, former, store) ? Likeness(site, store) : null) is
                    { } likeness
                )
                {
                    return $"{site.Name} has no history, but has {likeness} as {former}, whose folder has gone. "
                        + "It is not run, since it might count too few cases. "
                        + $"If it is the same site, run: rabies rename \"{former}\" \"{site.Name}\"\n"
                        + $"If it is another, run it once with: rabies run \"{site.Name}\" --new-history";
                }
            }
            catch (Exception failure) when (failure is StoreException or UsageException)
            {
                // A store that cannot be read is a problem of its own in `status`, and holds back no other site.
            }
        }

        return null;
    }

    private static string? Likeness(Site site, SiteStore store)
    {
        var last = store.Runs.All()[^1];
        if (last.SettingsSha256 == Sha256.Of(site.StoredSettings))
        {
            return "the same settings";
        }

        if (site.Settings.Name is { } name && name == new PublishedMonth(store, last).Settings().Name)
        {
            return "the same \"name\"";
        }

        // Every new site has the same blank templates.
        var stored = store
            .Files.All()
            .Where(version => version.Arrival.SavedOn.Year != Arrival.OfTemplates.Year)
            .Select(version => version.File.Sha256)
            .ToHashSet();
        return
            Inbox.NamesIn(site.Inbox).Find(file => stored.Contains(HashOf(Path.Combine(site.Inbox, file)))) is { } same
            ? $"the same file {same}"
            : null;
    }

    private static string HashOf(string file)
    {
        try
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The run itself reports a file that cannot be opened.
            return "";
        }
    }
}
