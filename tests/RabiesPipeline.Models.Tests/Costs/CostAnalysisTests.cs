using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Tests.Detection;

namespace RabiesPipeline.Models.Tests.Costs;

public sealed class CostAnalysisTests
{
    [Fact]
    public void With_every_rate_and_price_set_the_costs_are_those_worked_by_hand()
    {
        var site = DetectionTests.Site(24, new(100, 2, 4, 0));
        var facts = new SiteFacts(site, new() { Dogs = 900 });
        var settings = new CostSettings
        {
            PerDose = 1,
            PerTeamDay = 50,
            PerVisit = 100,
            PerCourse = 20,
            LifeYearsPerDeath = 40,
        };
        var plan = new Planner(facts, new() { Wastage = 0 }, Prices.Of(settings), 0.7, null).Run([], null).Result!;
        var rates = new PeopleSettings
        {
            ExposuresPerRabidDog = 0.5,
            TreatedShare = 0.8,
            UntreatedDeathRisk = 0.2,
        };
        var none = new Scenario
        {
            Name = "None",
            First = plan.First,
            ChangedMonths = 0,
            NormalCoverage = 0,
            Pulses = [],
        };
        var oneYear = none with { Name = "One year", ChangedMonths = 12, Coverage = 0.5 };

        var costs = new CostAnalysis(facts, plan, new(site, 0.1, rates, new(1)), settings).Run(
            [
                new(
                    none,
                    [
                        [100, 100, 100, 100, 100],
                    ]
                ),
                new(
                    oneYear,
                    [
                        [100, 100, 100, 100, 100],
                    ]
                ),
                new(
                    CostAnalysis.Repeating(plan, none),
                    [
                        [0, 0, 0, 0, 0],
                    ]
                )
                {
                    YearlyCost = plan.Total.Cost,
                },
            ],
            new(1)
        );

        // A month has 98 courses, of which 4 follow a rabid dog's bite. The plan takes 630 doses and 7 team-days.
        var years = Enumerable.Range(0, 5).Sum(year => Math.Exp(-0.03 * year));
        var (comparator, useless, planned) = (costs.Options[0], costs.Options[1], costs.Options[2]);
        Assert.Equal((12 * 94, OtherPatientsBasis.Records), (costs.OtherPatients, costs.OtherPatientsBasis));
        Assert.Equal(years * 20 * (40 + (12 * 94)), comparator.Treatment.Value, 1e-6);
        Assert.Equal(10, comparator.Deaths.Value, 1.0);
        Assert.Equal(40 * comparator.Deaths.High, comparator.LifeYearsLost.High);
        Assert.Equal(450 + (5 * 50) + 100, useless.Vaccination.Value, 1e-6);
        Assert.Null(useless.PerDeathAverted);
        Assert.Equal(years * 1080, planned.Vaccination.High, 1e-6);
        Assert.Equal(10, planned.DeathsAverted!.Value.Value, 1e-9);
        Assert.Equal(years * (1080 - (20 * 40)) / 10, planned.PerDeathAverted!.Value, 1e-6);
    }

    [Fact]
    public void A_range_has_no_upper_end_where_many_runs_avert_nothing() =>
        Assert.Equal(new(100, 50, null), CostPerDeath.Of([(100, 2), (100, 1), (100, 0)]));
}
