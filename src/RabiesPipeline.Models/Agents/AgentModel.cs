using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Agents.Projecting;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents;

/// <summary>Simulates a site's dogs one by one: its scenarios and its interventions.</summary>
public static class AgentModel
{
    private const int FewestDogs = 50;

    public static Outcome<AgentsResult> Run(AgentInputs inputs, Seed seed, int threads)
    {
        if (inputs.Calibration.Dogs is not { } dogs)
        {
            return new Notice("agents.needsDogs");
        }

        if (dogs < FewestDogs)
        {
            return new Notice("agents.tooFewDogs")
                .WithCount("dogs", (long)Math.Round(dogs))
                .WithCount("fewest", FewestDogs);
        }

        if (inputs.Data.Cases.MonthsReported == 0)
        {
            return new Notice("agents.needsCases");
        }

        var site = new FittedSite(inputs, Math.Round(dogs), seed, threads);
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
}
