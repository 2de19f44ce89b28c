using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Projecting;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents;

/// <summary>Simulates a site's dogs one by one: its scenarios and its interventions.</summary>
public static class AgentModel
{
    private const int FewestDogs = 50;
    private const int BacktestReplicates = 200;

    public static Outcome<AgentsResult> Run(AgentInputs inputs, Seed seed, int threads)
    {
        if (Obstacle(inputs) is { } reason)
        {
            return reason;
        }

        var site = new FittedSite(inputs, Math.Round(inputs.Calibration.Dogs!.Value), seed, threads);
        var added = ProjectedScenario.Interventions(inputs.Unchanged, inputs.Settings.Interventions);
        var projection = Projection.Run(
            site,
            [.. inputs.Scenarios.Select(scenario => new ProjectedScenario(scenario)), .. added],
            seed.For("futures"),
            threads
        );
        var planned = inputs.Scenarios.Zip(projection.Runs).ToArray();
        var normal = planned.First(each => each.First.ChangedMonths == 0).Second;
        return new AgentsResult
        {
            Paths = [.. planned.SelectMany(each => Comparisons.Paths(each.First, each.Second, normal))],
            AreaRisks = AreaRisks.Of(
                inputs.Areas ?? AreaForecaster.Run(inputs.Data, inputs.Completeness, inputs.Forecast?.Ahead).Result,
                inputs.Data
            ),
            Interventions = Comparisons.Interventions(
                normal,
                added.Select(each => each.Scenario).Zip(projection.Runs.Skip(planned.Length))
            ),
            Assumptions = AgentStatements.Assumptions(site, projection),
            Warnings = [.. AgentStatements.Warnings(site, projection)],
        };
    }

    /// <summary>For each run, the cases reported in each month under the calibration's own campaigns.</summary>
    internal static Outcome<double[][]> Reported(AgentInputs inputs, Seed seed)
    {
        if (Obstacle(inputs) is { } reason)
        {
            return reason;
        }

        var site = new FittedSite(inputs, Math.Round(inputs.Calibration.Dogs!.Value), seed, 1);
        var months = site.Model.Months(site.Present.First, Scenario.Horizon);
        return Replicates.Run(inputs.Settings.Replicates ?? BacktestReplicates, 1, run =>
            site.Present.Start(site.Model, site.Past, months, seed.For(run)).Finish().Counts.Reported
        );
    }

    private static Notice? Obstacle(AgentInputs inputs) =>
        inputs.Calibration.Dogs is not { } dogs ? new Notice("agents.needsDogs")
        : dogs < FewestDogs
            ? new Notice("agents.tooFewDogs").WithCount("dogs", (long)Math.Round(dogs)).WithCount("fewest", FewestDogs)
        : inputs.Data.Cases.MonthsReported == 0 ? new Notice("agents.needsCases")
        : null;
}
