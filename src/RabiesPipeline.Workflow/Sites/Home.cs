using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>The folder that holds the sites, their stores, the logs and the reports.</summary>
public sealed class Home(string folder)
{
    public string Folder { get; } = Path.GetFullPath(folder);

    public string Pipelines => Path.Combine(Folder, "pipelines");

    /// <summary>The sites under <c>pipelines/</c>, in name order.</summary>
    public IReadOnlyList<string> SiteNames() => Directory.Exists(Pipelines)
        ? [.. Directory.EnumerateDirectories(Pipelines).Where(site => File.Exists(Path.Combine(site, Site.SettingsFileName))).Select(NameOf).Order(StringComparer.Ordinal)]
        : [];

    /// <summary>A site's name is the last part of its path. The folder need not exist any more.</summary>
    public static string NameOf(string site) => site.Length == 0 ? site : Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(site)));

    public string StoreOf(string site) => Path.Combine(Folder, "data", site + ".sqlite");

    public string ReportsOf(string site) => Path.Combine(Folder, "reports", site);

    public string ReportOf(string site, Month month) => Path.Combine(ReportsOf(site), month.ToString());

    /// <summary>Loads a site by its name under <c>pipelines/</c>, or by the path of its folder.</summary>
    /// <exception cref="UsageException">There is no such site, or its settings are wrong.</exception>
    public Site Load(string site)
    {
        var named = Path.Combine(Pipelines, site);
        if (site.Length > 0 && site == NameOf(site) && Directory.Exists(named))
        {
            return Site.Load(named);
        }

        if (Directory.Exists(site))
        {
            return Site.Load(site);
        }

        var remedy = Spelling.Nearest(NameOf(site), SiteNames()) is { } nearest ? $"Did you mean \"{nearest}\"? Otherwise check" : "Check";
        throw new UsageException(
            $"There is no site \"{site}\": it is neither a folder nor a name under {Pipelines}. {remedy} the path and --home, or make the site with: rabies init {NameOf(site)}");
    }
}
