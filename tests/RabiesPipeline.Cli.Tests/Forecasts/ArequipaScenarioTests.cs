using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Tests.Forecasts;

public class ArequipaScenarioTests
{
    [Fact]
    public void More_disruption_gives_more_cases_and_rabies_neither_dies_out_nor_explodes()
    {
        var site = BacktestSubject.OfSite(
            new Home(Folders.Repository).Load(Folders.Shared("sites/arequipa")),
            DateTimeOffset.UtcNow
        );
        var settings = site.Settings;
        var data = site.Read.Data;
        var planner = new ScenarioPlanner(
            settings.Scenarios,
            settings.CampaignPlan,
            Calibrator.Run(data, settings.Parameters, settings.Introduced, new(1), 1),
            data
        );

        var medians = StochasticScenarios
            .Run(site.Inputs, planner, 1)
            .Result!.Paths.Where(path => path.Measure == ScenarioMeasure.ReportedSoFar)
            .Select(path => path.Months[new Month(2022, 12) - planner.Unchanged.First].Value)
            .ToArray();

        Assert.True(
            medians is [>= 30, < 2000, _, _] && medians.Zip(medians[1..]).All(pair => pair.First < pair.Second),
            string.Join(", ", medians)
        );
    }
}
