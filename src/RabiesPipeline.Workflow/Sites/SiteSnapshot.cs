using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>What a site's inbox holds up to a month, read without a store.</summary>
public sealed record SiteSnapshot(SiteSettings Settings, MergedSite Merged)
{
    /// <param name="month">Default: the month that a run would take.</param>
    public static SiteSnapshot Of(Site site, DateTimeOffset now, Month? month = null)
    {
        site.RequireInbox();
        return new(
            site.Settings,
            Ingestion.Preview(site.Inbox, site.Settings.Ingesting(month ?? site.Settings.LatestMonth(now), now))
        );
    }

    /// <summary>The synthetic example that ships inside the program.</summary>
    internal static SiteSnapshot OfExample()
    {
        var scratch = Directory.CreateTempSubdirectory("rabies-");
        try
        {
            var site = Site.Load(NewSite.Create(new Home(scratch.FullName), "example", example: true));
            return Of(site, DateTimeOffset.UtcNow, site.Settings.Until);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
