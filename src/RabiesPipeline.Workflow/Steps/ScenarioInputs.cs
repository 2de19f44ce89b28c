using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>The one place where a run's settings become scenarios, so that every model runs the same futures.</summary>
internal static class ScenarioInputs
{
    public static ScenarioPlanner Planner(StepContext context, CalibrationResult calibration) =>
        new(context.Settings.Scenarios, context.Settings.CampaignPlan, calibration, context.Data);
}
