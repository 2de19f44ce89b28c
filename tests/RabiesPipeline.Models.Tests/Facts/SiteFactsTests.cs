using System.Text.Json;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Placing;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Facts;

public class SiteFactsTests
{
    private static readonly Month Now = Counts.First + 17;

    // A is counted. B and C are not, and C is three times as large. The last 12 months hold two campaigns in A.
    private static readonly SiteData Town = new()
    {
        Cases = new(Counts.First, Counts.Steady(3, 18)),
        Areas = [Square("A", 1), Square("B", 1), Square("C", 3), Square("Misspelt", 0)],
        Population =
        [
            new() { Year = 2012, Dogs = 3000 },
            new() { Year = 2016, Dogs = 6000 },
            new()
            {
                Year = 2016,
                Area = "A",
                Dogs = 2000,
            },
        ],
        Campaigns =
        [
            Campaign("B", new(2013, 5, 1)) with
            {
                Coverage = 0.5,
            },
            Campaign("A", new(2015, 9, 1)) with
            {
                Dogs = 1600,
            },
            Campaign("A", new(2016, 3, 1)) with
            {
                Dogs = 1600,
            },
            Campaign("C", new(2016, 4, 1)) with
            {
                Coverage = 0.4,
            },
        ],
    };

    private static readonly SiteFacts Facts = new(Town, new());
    private static readonly CalibrationResult Calibration = Calibrator.Run(Town, new(), null, new(1), 1);

    [Fact]
    public void Areas_without_a_count_share_the_rest_by_size_in_the_coverage_and_among_the_agents()
    {
        Assert.Equal([2000, 1000, 3000, 0], Facts.DogsByArea.Select(area => Math.Round(area.Share * 6000)));
        Assert.Equal([2000, 1000, 3000], SitePart.Divide(Town, 6000).Select(part => Math.Round(part.Dogs)));
        Close.To((1600 + (0.4 * 3000)) / 6000, Calibration.VaccinationYears[^1].Coverage!.Value, 1e-9);
    }

    [Fact]
    public void Dogs_that_no_area_holds_are_a_part_of_their_own()
    {
        var parts = SitePart.Divide(Town with { Areas = [Town.Areas[0]], Campaigns = [] }, 6000);

        Assert.Equal([("A", 2000), (null, 4000)], parts.Select(part => (part.Area?.Name, Math.Round(part.Dogs))));
    }

    [Fact]
    public void An_area_past_the_cap_makes_up_for_no_other_in_any_figure_of_the_coverage()
    {
        var data = Town with
        {
            Areas = [.. Town.Areas.Take(2)],
            Population = [Town.Population[2], Town.Population[2] with { Area = "B" }],
            Campaigns = [Town.Campaigns[1], Town.Campaigns[2]],
        };
        var calibration = Calibrator.Run(data, new(), null, new(1), 1);
        var stored = JsonSerializer.Deserialize<CalibrationResult>(JsonSerializer.Serialize(calibration))!;

        double?[] figures =
        [
            new SiteFacts(data, new()).CoverageInYearTo(Now),
            stored.CoverageInYearTo(Now),
            SignalsAnalysis.Run(data, new(), Facts.Completeness, stored, null).Result!.Site.Coverage,
        ];

        Assert.All(figures, coverage => Close.To(0.95 / 2, coverage!.Value, 1e-9));
    }

    [Fact]
    public void An_areas_immunity_follows_its_own_campaigns()
    {
        // No dog of C was immune before 1 April 2016. Immunity is then lost, dogs die, and their number grows.
        var loss = (1 / 365.0) + (1 / 1099.203) + (Math.Log(6000 / 5250.0) / 365.25);

        Close.To(0.4 * Math.Exp(-90.5 * loss), Facts.ImmuneShares(Now, Now, "C")![0], 1e-3);
        Assert.Null(new SiteFacts(Town with { Campaigns = [] }, new()).ImmuneShares(Now, Now));
    }

    [Fact]
    public void The_forecast_and_the_scenarios_expect_the_same_dogs_and_immunity()
    {
        var normal = new ScenarioPlanner(null, null, Calibration, Town).Unchanged;
        var stochastic = new SiteConditions(Facts).After(Now, 6);
        var equations = OdeScenarios.Run(Calibration, [normal], 1).Result!.Paths[^1];

        Assert.Equal(new SiteConditions(Facts).After(Now, 6, normal.Pulses), stochastic);
        Close.To(
            Calibration.Draws[0] is var draw ? draw.S + draw.E + draw.I + draw.V : 0,
            stochastic[0].Conditions.Dogs!.Value,
            1e-9
        );
        Assert.All(stochastic.Zip(equations.Months), month =>
            Close.To(month.First.ImmuneAtEnd, month.Second.Value, 0.01)
        );
    }

    [Fact]
    public void Every_model_starts_from_the_prior_for_R0_that_the_site_sets()
    {
        var set = new SiteParameters { R0PriorLogSd = 0.3 };
        var calibrated = Calibrator.Run(Town with { Population = [] }, set, null, new(1), 1).R0;
        var stochastic = new StochasticSeivPriors().For(set).R0;
        var (lowest, highest) = TransmissionFit.RangeOfR0(set);

        Assert.All([calibrated.Value, Math.Exp(stochastic.Mean), Math.Sqrt(lowest * highest)], median =>
            Close.To(1.2, median, 1e-6)
        );
        Assert.All([calibrated.LogSd, stochastic.Sd], logSd => Close.To(0.3, logSd, 1e-6));
        Close.To(double.Hypot(0.3, AgentParameters.DepartureLogSd), Math.Log(highest / lowest) / 6, 1e-9);
    }

    [Fact]
    public void The_scenarios_are_the_same_whether_or_not_the_forecast_ran_first()
    {
        var inputs = Counts.Inputs() with { Data = Town, Particles = 256 };
        var planner = new ScenarioPlanner([new() { Name = "As now" }], null, Calibration, Town);
        var filter = CaseFilter.Of(inputs);

        Forecaster.From(filter, null, null, 1);

        Assert.Equal(
            JsonSerializer.Serialize(StochasticScenarios.Run(inputs, planner, 1)),
            JsonSerializer.Serialize(StochasticScenarios.From(filter, planner, 1))
        );
    }

    private static Area Square(string name, double squareKm) =>
        new(
            name,
            new(Counts.First, Counts.Flat(1, 18)),
            squareKm == 0 ? [] : [new([new(0, 0), new(squareKm, 0), new(squareKm, 1), new(0, 1), new(0, 0)], [])],
            []
        );

    private static CampaignRecord Campaign(string area, DateOnly day) =>
        new()
        {
            Area = area,
            Start = day,
            End = day,
        };
}
