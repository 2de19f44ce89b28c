using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>The folder that holds the sites, their stores, the logs and the reports.</summary>
public sealed class Home(string folder)
{
    public string Folder { get; } = Path.GetFullPath(folder);

    public string Pipelines => Path.Combine(Folder, "pipelines");

    public string Data => Path.Combine(Folder, "data");

    internal string Reports => Path.Combine(Folder, "reports");

    internal string Programs => Path.Combine(Folder, "programs");

    internal string Backups => Path.Combine(Folder, "backups");

    /// <summary>The sites under <c>pipelines/</c>, in name order.</summary>
    public IReadOnlyList<string> SiteNames() =>
        Directory.Exists(Pipelines)
            ?
            [
                .. Directory
                    .EnumerateDirectories(Pipelines)
                    .Where(site => File.Exists(Path.Combine(site, Site.SettingsFileName)))
                    .Select(NameOf)
                    .Order(StringComparer.Ordinal),
            ]
            : [];

    /// <summary>A site's name is the last part of its path. The folder need not exist any more.</summary>
    public static string NameOf(string site) =>
        site.Length == 0 ? site : Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(site)));

    internal string StoreOf(string site) => Path.Combine(Data, site + ".sqlite");

    /// <summary>A site's folder as its store records it: relative where it would move with the home.</summary>
    internal string Recorded(Site site) =>
        Path.TrimEndingDirectorySeparator(site.Folder) == Path.Combine(Pipelines, site.Name)
            ? $"pipelines/{site.Name}"
            : site.Folder;

    internal string ReportsOf(string site) => Path.Combine(Reports, site);

    internal string ReportOf(string site, Month month) => Path.Combine(ReportsOf(site), month.ToString());

    /// <summary>
    /// The folder of a site that is given by its name under <c>pipelines/</c> or by its path. Null where there is none.
    /// </summary>
    internal string? FolderOf(string site) =>
        Path.Combine(Pipelines, site) is var named && site.Length > 0 && site == NameOf(site) && Directory.Exists(named)
            ? named
        : Directory.Exists(site) ? Path.GetFullPath(site)
        : null;

    /// <summary>Loads a site by its name under <c>pipelines/</c>, or by the path of its folder.</summary>
    /// <exception cref="UsageException">There is no such site, or its settings are wrong.</exception>
    public Site Load(string site) => Site.Load(RequireFolder(site));

    /// <exception cref="UsageException">There is no such site.</exception>
    public string RequireFolder(string site) => FolderOf(site) ?? throw NoSuchSite(site);

    /// <summary>The site that was named, or else every known one.</summary>
    /// <exception cref="UsageException">
    /// The site has neither a folder nor a store, or the home has no site at all.
    /// </exception>
    public IReadOnlyList<string> Select(string? site) =>
        site is null
            ? KnownSites() is { Count: > 0 } all
                ? all
                : throw new UsageException(
                    $"There is no site in {Folder}. Check --home, or make one with: rabies init NAME"
                )
            : FolderOf(site) is not null || File.Exists(StoreOf(NameOf(site)))
                ? [site]
                : throw NoSuchSite(site);

    /// <summary>The sites under <c>pipelines/</c> and those that only have a store, in name order.</summary>
    internal IReadOnlyList<string> KnownSites() => [.. StoreNames().Union(SiteNames()).Order(StringComparer.Ordinal)];

    /// <summary>The sites that have a store, in name order.</summary>
    internal IReadOnlyList<string> StoreNames() =>
        Directory.Exists(Data)
            ?
            [
                .. Directory
                    .EnumerateFiles(Data, "*.sqlite")
                    .Select(store => Path.GetFileNameWithoutExtension(store))
                    .Order(StringComparer.Ordinal),
            ]
            : [];

    private UsageException NoSuchSite(string site)
    {
        var remedy = Spelling.Meant(NameOf(site), SiteNames()) is { } meant
            ? $"Did you mean \"{meant}\"? Otherwise check"
            : "Check";
        return new(
            $"There is no site \"{site}\": it is neither a folder nor a name under {Pipelines}. "
                + $"{remedy} the path and --home, or make the site with: rabies init {NameOf(site)}"
        );
    }
}
