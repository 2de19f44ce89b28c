using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Areas.Simulated;

/// <summary>
/// Synthetic areas on a grid. A month's cases follow from those of the two months before, in the area and beside it,
/// and from each area's own rate of introductions. All areas share a season and a slow drift.
/// </summary>
internal sealed record SyntheticPanel
{
    public static readonly Month Start = new(2010, 1);

    public int Areas { get; init; } = 25;

    public int Months { get; init; } = 96;

    /// <summary>Introductions a month in the median area.</summary>
    public double Introductions { get; init; } = 0.15;

    /// <summary>The cases that each case causes, where no dog is immune.</summary>
    public double Spread { get; init; } = 0.65;

    /// <summary>The negative binomial's size.</summary>
    public double Size { get; init; } = 2;

    /// <summary>The planted ratio of cases for ten points of the area's own immunity.</summary>
    public double PerTenthImmune { get; init; } = 1;

    /// <summary>
    /// The planted ratio for one unit of the driver "market", a month earlier. Null for no such driver.
    /// </summary>
    public double? PerMarket { get; init; }

    /// <summary>
    /// Campaigns come only in the month after three cases in two months, and then at most once a year. Otherwise most
    /// areas have one each year, in any month. No effect can be planted for campaigns that follow outbreaks.
    /// </summary>
    public bool FollowsOutbreaks { get; init; }

    /// <summary>
    /// Campaigns grow commoner over the years while, for another reason, introductions fall to a quarter.
    /// </summary>
    public bool HasTrends { get; init; }

    public static string NameOf(int area) => $"Area {area:0000}";

    public SiteData Draw(long seed)
    {
        var random = new Seed((ulong)seed).For("panel").Stream();
        var all = Enumerable.Range(0, Areas).ToArray();
        var side = (int)Math.Ceiling(Math.Sqrt(Areas));
        var near = Array.ConvertAll(all, area =>
            new[] { area - side, area + side, area % side > 0 ? area - 1 : -1, (area + 1) % side > 0 ? area + 1 : -1 }
                .Where(other => other >= 0 && other < Areas)
                .ToArray()
        );
        List<CampaignRecord> campaigns =
        [
            .. from year in Enumerable.Range(0, Months / 12)
            from area in all
            where !FollowsOutbreaks && random.Chance(HasTrends ? 0.1 + (0.9 * 12 * year / Months) : 0.6)
            select Campaign(area, (12 * year) + random.Below(12), random),
        ];
        var counts = Array.ConvertAll(all, _ => new int?[Months]);
        var facts = new SiteFacts(Site(counts, near, campaigns), new());
        var immune = Array.ConvertAll(all, area =>
            PerTenthImmune == 1 ? null : facts.ImmuneShares(Start, Start + (Months - 1), NameOf(area))
        );
        var market = Array.ConvertAll(all, _ => Enumerable.Range(0, Months).Select(_ => random.Normal()).ToArray());
        var rates = Array.ConvertAll(all, _ => Introductions * Math.Exp(0.7 * random.Normal()));
        var lastCampaign = Array.ConvertAll(all, _ => -12);
        var drift = 0.0;
        for (var month = 0; month < Months; month++)
        {
            drift = (0.9 * drift) + (0.07 * random.Normal());
            var before = Math.Max(0, month - 1);
            double Cases(int area, int back) => month >= back ? counts[area][month - back]!.Value : 0;
            double Infectious(int area) => (0.65 * Cases(area, 1)) + (0.35 * Cases(area, 2));
            foreach (var area in all)
            {
                var pressure =
                    (0.75 * Infectious(area))
                    + (0.25 * near[area].Sum(other => Infectious(other) / near[other].Length));
                var factor =
                    Math.Exp(drift + (0.15 * double.SinPi(month / 6.0)))
                    * Math.Pow(PerTenthImmune, 10 * (immune[area]?[before] ?? 0))
                    * Math.Pow(PerMarket ?? 1, market[area][before]);
                counts[area][month] = random.NegativeBinomial(
                    factor
                        * (
                            (rates[area] * (HasTrends ? Math.Pow(0.25, (double)month / Months) : 1))
                            + (Spread * pressure)
                        ),
                    Size
                );
                if (FollowsOutbreaks && Cases(area, 1) + Cases(area, 2) >= 3 && month - lastCampaign[area] >= 12)
                {
                    campaigns.Add(Campaign(area, month, random));
                    lastCampaign[area] = month;
                }
            }
        }

        return Site(counts, near, campaigns) with
        {
            AreaDrivers =
            [
                .. from area in all
                where PerMarket is not null
                from month in Enumerable.Range(0, Months)
                select new DriverRecord
                {
                    Area = NameOf(area),
                    Name = "market",
                    Month = Start + month,
                    Value = market[area][month],
                },
            ],
        };
    }

    private static CampaignRecord Campaign(int area, int month, RandomStream random) =>
        new()
        {
            Area = NameOf(area),
            Start = (Start + month).FirstDay.AddDays(14),
            End = (Start + month).FirstDay.AddDays(14),
            Coverage = 0.3 + (0.5 * random.Uniform()),
        };

    private SiteData Site(int?[][] counts, int[][] near, List<CampaignRecord> campaigns) =>
        new()
        {
            Cases = new(Start, [.. Enumerable.Range(0, Months).Select(month => counts.Sum(area => area[month]))]),
            Campaigns = [.. campaigns.OrderBy(campaign => campaign.Start)],
            Areas =
            [
                .. counts.Select(
                    (cases, area) => new Area(NameOf(area), new(Start, cases), [], [.. near[area].Select(NameOf)])
                ),
            ],
        };
}
