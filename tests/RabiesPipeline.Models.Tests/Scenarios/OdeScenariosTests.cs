using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Tests.Scenarios;

public class OdeScenariosTests
{
    private static readonly SiteParameters Published = new() { Dogs = Arequipa.Dogs, R0 = 1.44 };

    [Fact]
    public void With_every_parameter_fixed_a_run_continues_deSolves_history()
    {
        // From April 2019, with the plan set to that year's real campaign.
        var table = new ReferenceTable(Folders.Fixture("compartments/seiv_history.csv"));
        double At(Month month, string column) =>
            table.Number(
                Enumerable.Range(0, table.Count).Single(row => table.Text(row, "date") == $"{month}-01"),
                column
            );

        var result = Run(
            Published,
            new(2019, 3),
            new() { On = "10-24", Coverage = 0.585 },
            new ScenarioSettings { Name = "As now" }
        );

        Assert.Equal(1, result.Draws);
        foreach (var (i, month) in Month.Range(new(2019, 4), new(2020, 2)).Index())
        {
            var reported = Path(result, "As now", ScenarioMeasure.Reported)[i];
            Assert.Equal(Interval.Exactly(reported.Value), reported);
            Close.To(0.1 * (At(month + 1, "onsets") - At(month, "onsets")), reported.Value, 1e-7);
            Close.To(
                At(month + 1, "onsets") - At(new(2019, 4), "onsets"),
                Path(result, "As now", ScenarioMeasure.RabidSoFar)[i].Value,
                1e-7
            );
            Close.To(
                At(month + 1, "V") / Arequipa.Dogs,
                Path(result, "As now", ScenarioMeasure.ImmuneShare)[i].Value,
                1e-7
            );
        }
    }

    [Fact]
    public void A_changed_reported_share_changes_reports_in_its_months_and_not_rabies()
    {
        var result = Run(
            Published,
            new(2020, 2),
            null,
            new ScenarioSettings
            {
                Name = "Blind",
                Months = 3,
                ReportedShare = 0.05,
            }
        );

        Assert.Equal(
            Path(result, "No disruption", ScenarioMeasure.Rabid),
            Path(result, "Blind", ScenarioMeasure.Rabid)
        );
        var ratios = Path(result, "Blind", ScenarioMeasure.Reported)
            .Zip(Path(result, "No disruption", ScenarioMeasure.Reported), (a, b) => a.Value / b.Value);
        Assert.Equal([0.5, 0.5, 0.5, 1], ratios.Take(4));
    }

    [Fact]
    public void A_disruption_raises_cases_in_every_draw_and_is_flagged_where_prevalence_passes_the_limit()
    {
        var site = new SimulatedSite { R0 = 1.35, Coverage = 0.45 };
        var data = site.Data(new(1));
        var calibration = site.Calibrate(new(1));
        var scenarios = new ScenarioPlanner(null, null, calibration, data).Scenarios;

        var result = OdeScenarios.Run(calibration, scenarios, 2).Result!;

        Assert.Equal((1000, 5 * 6), (result.Draws, result.Paths.Count));
        Assert.All(result.Paths, path => Assert.Equal(60, path.Months.Count));
        Assert.All(Path(result, scenarios[0].Name, ScenarioMeasure.ExtraReportedSoFar), extra =>
            Assert.Equal(Interval.Exactly(0), extra)
        );
        Assert.All(Path(result, scenarios[1].Name, ScenarioMeasure.ExtraReportedSoFar), extra =>
            Assert.True(extra.Low > 0 && extra.High > extra.Low)
        );
        Assert.True(Path(result, scenarios[4].Name, ScenarioMeasure.ExtraReportedSoFar)[^1].High < 0);
        Assert.InRange(result.Overruns[3].Month!.Value - data.Month, 2, 24);
        Assert.Equal(new(scenarios[4].Name, null, 0), result.Overruns[4]);
    }

    [Fact]
    public void A_drifting_member_follows_the_adaptive_solver_with_its_rates_changed_each_month()
    {
        var first = new Month(2021, 1);
        var rates = new DirectEstimates(new() { Cases = new(first, [0]) }, new()).Rates(1.1, 30);
        var drift = OdeDrift.Draw(new(3));
        var state = new SeivState(99_950, 45, 5, 0);
        SeivCourse Course(Month from, Month to) =>
            new(from.FirstDay, SeivCourse.MonthEnds(from, to), DogNumbers.Constant(100_000));

        var run = SeivEnsemble.Solve(Course(first, first + 23), [new(rates, state) { Drift = drift }], 1)[0];

        foreach (var (i, month) in Month.Range(first, first + 23).Index())
        {
            var changed = rates with { R0 = 1.1 * drift[i].Transmission, ImportsPerYear = 30 * drift[i].Imports };
            var end = SeivModel.Solve(changed, state, Course(month, month))[0];
            state = end.State;
            Close.To(end.Onsets, run.Onsets[i], 1e-3);
        }
    }

    [Fact]
    public void Without_dogs_the_reason_says_what_to_supply()
    {
        var calibration = Calibrator.Run(new() { Cases = new(new(2020, 1), [3]) }, new(), null, new(1), 1);
        Assert.Equal("scenario.odeNeedsDogs", OdeScenarios.Run(calibration, [], 1).Reason?.Key);
    }

    private static OdeScenariosResult Run(
        SiteParameters parameters,
        Month last,
        CampaignPlan? plan,
        params ScenarioSettings[] scenarios
    )
    {
        var data = new SiteData
        {
            Cases = new(last, [null]),
            Campaigns =
            [
                .. Arequipa
                    .Pulses.Where(pulse => pulse.Start <= last.LastDay)
                    .Select(pulse => new CampaignRecord
                    {
                        Start = pulse.Start,
                        End = pulse.End,
                        Coverage = pulse.Coverage,
                    }),
            ],
        };
        var calibration = Calibrator.Run(data, parameters, Arequipa.Introduced, new(1), 1);
        return OdeScenarios
            .Run(calibration, new ScenarioPlanner(scenarios, plan, calibration, data).Scenarios, 1)
            .Result!;
    }

    private static IReadOnlyList<Interval> Path(OdeScenariosResult result, string scenario, ScenarioMeasure measure) =>
        result.Paths.Single(path => path.Scenario == scenario && path.Measure == measure).Months;
}
