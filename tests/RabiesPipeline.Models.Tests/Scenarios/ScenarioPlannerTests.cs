using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Tests.Calibration.Simulated;

namespace RabiesPipeline.Models.Tests.Scenarios;

public class ScenarioPlannerTests
{
    private static readonly Month RunMonth = new(2020, 2);

    [Fact]
    public void The_default_scenarios_come_in_their_order_with_Arequipas_ratios()
    {
        var scenarios = Plan(Arequipa.Pulses, plan: new() { On = "09-28", Coverage = 0.5 }).Scenarios;

        Assert.Equal([0, 12, 24, 36, 60], scenarios.Select(scenario => scenario.ChangedMonths));
        Assert.Equal([1, 1.46, 1.46, 1.46, 1], scenarios.Select(scenario => scenario.SurvivalFactor));
        Assert.Equal(
            Enumerable.Range(0, 5).Select(year => Arequipa.On(2020 + year, 9, 28, year < 2 ? 0.105 : 0.5)),
            scenarios[2].Pulses
        );
        Assert.All(scenarios[4].Pulses, pulse => Assert.Equal(0.8, pulse.Coverage));
    }

    [Fact]
    public void The_normal_year_is_the_mean_of_the_last_three_spread_as_their_doses_were()
    {
        var planner = Plan(Arequipa.Pulses);
        var year = Coverage.ByMonth(planner.Unchanged.Pulses, new(2021, 1), new(2021, 12));

        Close.To((0.499 + 0.5285 + 0.585) / 3, planner.NormalCoverage, 1e-12);
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0.5285 / 3, 0.499 / 3, 0.585 / 3, 0, 0], year, (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Empty(planner.Assumptions);
    }

    [Fact]
    public void Years_before_the_first_record_do_not_lower_the_mean() =>
        Assert.Equal(0.6, Plan([Arequipa.On(2019, 5, 1, 0.6)]).NormalCoverage);

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    [InlineData(1)]
    public void Any_coverage_is_reached_in_any_twelve_months(double coverage)
    {
        var pulses = Plan([]).WithCoverage(coverage).Pulses.Where(pulse => Month.Of(pulse.Start) <= RunMonth + 12);
        Close.To(coverage, 1 - pulses.Aggregate(1.0, (missed, pulse) => missed * (1 - pulse.Coverage)), 0, 1e-12);
    }

    [Fact]
    public void No_record_is_unknown_and_says_what_is_assumed()
    {
        var planner = Plan([]);

        Assert.Equal(CoverageBasis.Unknown, planner.Basis);
        Assert.Empty(planner.Unchanged.Pulses);
        Assert.Equal("scenario.coverageUnknown", Assert.Single(planner.Assumptions).Key);
    }

    [Fact]
    public void Campaigns_that_stopped_leave_no_normal_coverage_but_keep_their_season()
    {
        var planner = Plan([Arequipa.On(2012, 6, 10, 0.6)]);

        Assert.Equal(0, planner.NormalCoverage);
        Assert.Equal("scenario.campaignsStopped", Assert.Single(planner.Assumptions).Key);
        Assert.Equal(new(new(2020, 6, 1), new(2020, 6, 30), 0.8), planner.Scenarios[^1].Pulses[0]);
    }

    [Fact]
    public void An_unchanged_scenario_is_added_first_only_where_the_list_has_none()
    {
        ScenarioSettings slow = new() { Name = "No disruption", SurvivalDays = 2 * 2.534247 };
        var added = Plan([], [slow]).Scenarios;

        Assert.Equal(
            [("No disruption", 0), ("No disruption (2)", 60)],
            added.Select(scenario => (scenario.Name, scenario.ChangedMonths))
        );
        Close.To(2, added[1].SurvivalFactor, 1e-12);
        Assert.Equal(
            ["No disruption", "As now"],
            Plan([], [slow, new() { Name = "As now", Months = 12 }]).Scenarios.Select(scenario => scenario.Name)
        );
    }

    [Fact]
    public void A_campaign_on_the_leap_day_falls_on_the_28th_in_other_years() =>
        Assert.Equal(
            [28, 28, 28, 29, 28],
            Plan([], plan: new() { On = "02-29", Coverage = 0.5 }).Unchanged.Pulses.Select(pulse => pulse.Start.Day)
        );

    private static ScenarioPlanner Plan(
        IReadOnlyList<Pulse> pulses,
        ScenarioSettings[]? scenarios = null,
        CampaignPlan? plan = null
    )
    {
        var data = new SiteData { Cases = new(RunMonth, [0]) };
        return new(scenarios, plan, Calibrator.Run(data, new(), null, new(1), 1) with { Pulses = pulses }, data);
    }
}
