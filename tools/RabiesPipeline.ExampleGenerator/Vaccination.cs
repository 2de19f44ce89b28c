using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.ExampleGenerator;

internal sealed record Campaign(District District, DateOnly Day, int Doses);

/// <summary>
/// A campaign in each district each autumn, almost stopped in 2020 and 2021, and the immunity that they leave.
/// </summary>
internal sealed class Vaccination
{
    private const int FirstYear = 2016;
    private static readonly double[] YearlyCoverage = [0.42, 0.45, 0.5, 0.52, 0.08, 0.2, 0.48, 0.56, 0.6, 0.62];

    public Vaccination(RandomStream random) =>
        Campaigns = [
            .. from year in YearlyCoverage.Index()
            from district in District.All.Index()
            let coverage = Math.Min(0.9, year.Item * district.Item.Reach * Math.Exp(0.08 * random.Normal()))
            let day = new DateOnly(FirstYear + year.Index, 9, 8).AddDays((3 * district.Index) + random.Below(3))
            select new Campaign(district.Item, day, (int)(coverage * district.Item.DogsIn(day.Year))),
        ];

    public IReadOnlyList<Campaign> Campaigns { get; }

    /// <summary>
    /// A campaign immunises its share of the susceptible dogs, and immunity is lost by waning and by death.
    /// </summary>
    public double Immune(District district, DateOnly day)
    {
        var share = 0.0;
        var since = DateOnly.MinValue;
        double Left(DateOnly until) =>
            share * Math.Exp(-(until.DayNumber - since.DayNumber) * ((1 / Truth.ImmunityDays) + (1 / Truth.LifeDays)));
        foreach (var campaign in Campaigns.Where(campaign => campaign.District == district && campaign.Day <= day))
        {
            share =
                1 - ((1 - Left(campaign.Day)) * (1 - ((double)campaign.Doses / district.DogsIn(campaign.Day.Year))));
            since = campaign.Day;
        }

        return Left(day);
    }

    public double ImmuneAtEndOf(Month month) =>
        District.All.Sum(district => district.DogsIn2018 * Immune(district, month.LastDay))
        / District.All.Sum(district => district.DogsIn2018);
}
