using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class CostsStep : Step<CostsResult>
{
    public override string Name => "costs";

    public override Outcome<CostsResult> Run(StepContext context)
    {
        if (context.Earlier<PlanResult>() is not { } plan)
        {
            return new Notice("costs.needsPlan");
        }

        if (
            context.Earlier<CalibrationResult>() is not { } calibration
            || context.Earlier<ScenariosResult>() is not { Outcomes.Count: > 0 } scenarios
            || context.Basis.Shared.Filter.Result is not { } filter
        )
        {
            return new Notice("costs.needsScenarios");
        }

        var planner = ScenarioInputs.Planner(context, calibration);
        CostedFuture Simulated(Scenario scenario) => new(scenario, StochasticScenarios.RabidDogs(filter, scenario));
        var people = new PeopleModel(
            context.Data,
            calibration.ReportedShare.Value,
            context.Settings.Outlook.People,
            OutlookStep.PeopleSeed(context)
        );
        return new CostAnalysis(context.Facts, plan, people, context.Settings.Costs).Run(
            [
                Simulated(CostAnalysis.WithoutVaccination(planner)),
                .. scenarios.Scenarios.Zip(scenarios.Outcomes, (scenario, outcome) =>
                    new CostedFuture(scenario, outcome.RabidDogsByYear)
                ),
                Simulated(CostAnalysis.Repeating(plan, planner.Unchanged)) with
                {
                    YearlyCost = plan.Total.Cost,
                },
            ],
            context.Seed
        );
    }
}
