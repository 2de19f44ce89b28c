using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// The campaigns that start in one calendar year, as pulses. A campaign's coverage is its doses / (dogs − the year's
/// earlier doses), so that the pulses add up to doses / dogs. Each area is capped by itself before it adds to the site.
/// </summary>
internal sealed class CampaignYear
{
    private const double Rounding = 1e-9;

    private readonly double? siteDogs;
    private readonly Dictionary<string, AreaDogs> dogsByArea;
    private readonly RunningCoverage site = new();
    private readonly SortedDictionary<string, RunningCoverage> areas = new(StringComparer.Ordinal);

    public CampaignYear(int year, IEnumerable<CampaignRecord> campaigns, double? siteDogs, IEnumerable<AreaDogs> dogs)
    {
        Year = year;
        this.siteDogs = siteDogs;
        dogsByArea = dogs.ToDictionary(area => area.Area);
        foreach (var name in dogsByArea.Keys)
        {
            areas[name] = new();
        }

        foreach (var span in campaigns.GroupBy(campaign => (campaign.Start, campaign.End)).OrderBy(span => span.Key))
        {
            Add(span);
        }
    }

    public int Year { get; }

    public IReadOnlyList<Pulse> SitePulses => site.Pulses;

    public bool IsCapped => site.IsCapped;

    public IEnumerable<string> CappedAreas => areas.Where(area => area.Value.IsCapped).Select(area => area.Key);

    /// <summary>How many of those had more doses than dogs.</summary>
    public int AreasOverDogs => areas.Values.Count(area => area.OwnDoses > 1 + Rounding);

    /// <summary>Doses that make no pulse, because the site has no number of dogs.</summary>
    public long DosesWithoutDogs { get; private set; }

    /// <summary>
    /// Areas with doses and no number of dogs. Their doses count for the site, but their own coverage is unknown.
    /// </summary>
    public List<string> AreasWithoutDogs { get; } = [];

    /// <summary>Areas with a given coverage and no number of dogs, whose weight in the site is a guess.</summary>
    public List<string> AreasOfAssumedSize { get; } = [];

    public IReadOnlyList<Pulse> PulsesOf(string area) => areas[area].Pulses;

    private void Add(IGrouping<(DateOnly Start, DateOnly End), CampaignRecord> span)
    {
        var byArea = span.Where(campaign => campaign.Area is not null)
            .GroupBy(campaign => campaign.Area!)
            .OrderBy(area => area.Key, StringComparer.Ordinal);
        var local = byArea.Select(area => AddToArea(area.Key, span.Key, [.. area])).ToArray();
        var everywhere = span.Where(campaign => campaign.Area is null).ToArray();
        var given = Given(everywhere);
        var doses = ShareOfSite(Doses(everywhere));
        if (given is not null || doses is not null)
        {
            // A campaign that names no area is taken to reach all of them alike.
            foreach (var area in areas.Values)
            {
                area.Add(span.Key, given ?? 0, 0, doses ?? 0, isOwn: false);
            }
        }

        if (given is not null || doses is not null || local.Any(area => area is not null))
        {
            site.Add(
                span.Key,
                given ?? 0,
                local.Sum(area => area?.Given ?? 0),
                (doses ?? 0) + local.Sum(area => area?.Doses ?? 0),
                isOwn: true
            );
        }
    }

    // Returns the shares of the site's dogs that the campaigns reached, or null where that cannot be told.
    private (double Given, double Doses)? AddToArea(string name, (DateOnly, DateOnly) span, CampaignRecord[] campaigns)
    {
        var given = Given(campaigns);
        var doses = Doses(campaigns);
        var dogs = DogsOf(name);
        var reachedAsGiven = areas[name].Missed * (given ?? 0);
        var reached =
            dogs is null && given is null ? 0 : areas[name].Add(span, given ?? 0, 0, (doses / dogs) ?? 0, isOwn: true);
        if (dogs is null && doses is not null)
        {
            AreasWithoutDogs.Add(name);
        }

        if (dogs is null && given is not null && areas.Count > 1)
        {
            AreasOfAssumedSize.Add(name);
        }

        var dosesShare = dogs is null ? ShareOfSite(doses) : (reached - reachedAsGiven) * dogs / siteDogs;
        return given is null && dosesShare is null ? null : (reachedAsGiven * dogsByArea[name].Share, dosesShare ?? 0);
    }

    private double? ShareOfSite(long? doses)
    {
        DosesWithoutDogs += siteDogs is null ? doses ?? 0 : 0;
        return doses / siteDogs;
    }

    // A site's only area is the site.
    private double? DogsOf(string area) => dogsByArea[area].Counted ?? (areas.Count == 1 ? siteDogs : null);

    private static double? Given(CampaignRecord[] campaigns) =>
        campaigns
            .Select(campaign => campaign.Coverage)
            .Aggregate((double?)null, (sum, next) => (sum + next - (sum * next)) ?? sum ?? next);

    private static long? Doses(CampaignRecord[] campaigns) =>
        campaigns
            .Where(campaign => campaign.Coverage is null)
            .Aggregate((long?)null, (sum, campaign) => (sum ?? 0) + (campaign.Dogs ?? 0));

    private sealed class RunningCoverage
    {
        public List<Pulse> Pulses { get; } = [];

        public double Missed { get; private set; } = 1;

        public bool IsCapped { get; private set; }

        /// <summary>Over its dogs, before the cap.</summary>
        public double OwnDoses { get; private set; }

        /// <summary>Adds one pulse, and returns the share of all dogs that it reaches.</summary>
        /// <param name="given">A share of the dogs missed so far.</param>
        /// <param name="uncapped">A share of all dogs, from the coverage given for parts of them.</param>
        /// <param name="doses">Doses over all dogs.</param>
        /// <param name="isOwn">
        /// False for an area's part in a campaign of the whole site, whose cap the site reports.
        /// </param>
        public double Add((DateOnly Start, DateOnly End) span, double given, double uncapped, double doses, bool isOwn)
        {
            var room = Math.Max(0, (Missed * (1 - given)) - uncapped - (1 - Coverage.Cap));
            IsCapped |= isOwn && doses > room + Rounding;
            OwnDoses += isOwn ? doses : 0;
            var coverage = Missed > 0 ? Math.Min(1, given + ((uncapped + Math.Min(doses, room)) / Missed)) : given;
            Pulses.Add(new(span.Start, span.End, coverage));
            var reached = Missed * coverage;
            Missed -= reached;
            return reached;
        }
    }
}
