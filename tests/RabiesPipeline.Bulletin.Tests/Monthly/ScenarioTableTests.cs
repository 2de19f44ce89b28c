using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Monthly;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Statistics.Summaries;
using static RabiesPipeline.Bulletin.Tests.Monthly.Sites;

namespace RabiesPipeline.Bulletin.Tests.Monthly;

public sealed class ScenarioTableTests
{
    [Theory]
    [InlineData(40, "The 2 models differ on numbers, but agree that “Changed” is the worst")]
    [InlineData(10, "The models single out no one scenario as the worst")]
    public void A_scenario_is_called_the_worst_only_if_it_has_more_cases_than_every_other(double cases, string title) =>
        Assert.Equal(title, TableOf(cases, overrunShare: 0).Title);

    [Theory]
    [InlineData(0.02, "40\u00A0(0–400)")]
    [InlineData(0.03, "40 (0–†)")]
    public void An_upper_limit_that_rests_on_runaway_draws_is_not_printed(double overrunShare, string text) =>
        Assert.Equal(text, TableOf(40, overrunShare).Rows[0][^1].Text);

    [Fact]
    public void One_figure_leads_for_each_scenario_and_the_sites_own_record_is_told_from_the_reference()
    {
        var totals = TableOf(40, 0, "scenario-totals");
        var records = TableOf(40, 0, "scenario-records");

        Assert.Equal(["40\u00A0(0–400)", "10\u00A0(0–100)"], totals.Rows.Select(row => row[^1].Text));
        Assert.EndsWith(
            "held 3 of 4 totals. Here it did worse than repeating last year.",
            totals.Note,
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["Forecast model", "This site", "3 of 4; 1.50"],
            records.Rows[0].Take(3).Select(cell => cell.Text)
        );
        Assert.Equal(3, records.Rows.Count(row => row[1].Text == "Three reference sites"));
    }

    [Fact]
    public void The_model_that_leads_has_the_best_reference_record_at_every_span() =>
        Assert.Equal(
            [ScenarioModel.Stochastic, ScenarioModel.Stochastic, ScenarioModel.Stochastic],
            ReferenceRecord
                .Scores.GroupBy(scores => scores.Years)
                .Select(span => span.MinBy(scores => scores.Score)!.Model)
        );

    // The unchanged scenario comes second, and has 10 cases.
    private static Table TableOf(double cases, double overrunShare, string name = "scenario-models")
    {
        (string Name, double Cases)[] futures = [("Changed", cases), ("Unchanged", 10)];
        var scenarios = new ScenariosResult
        {
            Scenarios =
            [
                .. futures.Select(future => new Scenario
                {
                    Name = future.Name,
                    First = Last + 1,
                    ChangedMonths = 0,
                    NormalCoverage = 0.4,
                    Pulses = [],
                }),
            ],
            Unchanged = "Unchanged",
            Paths =
            [
                .. from model in new[] { ScenarioModel.Stochastic, ScenarioModel.Ode }
                from future in futures
                select new ScenarioPath(
                    future.Name,
                    model,
                    ScenarioMeasure.ReportedSoFar,
                    [new Interval(future.Cases, 0, 10 * future.Cases)]
                ),
            ],
            Outcomes = [new("Unchanged", 0, [])],
            Record = [new(ScenarioModel.Stochastic, 1, 4, 3, 15, 10)],
            OdeOverruns = [new("Changed", null, overrunShare)],
            CoverageNeeded = new(CoverageVerdict.NoneSuffices, null, []),
        };
        return MonthlyBulletin
            .Write(With([1]) with { Scenarios = scenarios })
            .Document.Exhibits.OfType<Table>()
            .Single(table => table.Name == name);
    }
}
