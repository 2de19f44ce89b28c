using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>The one place where a run's settings become scenarios, so that every model runs the same futures.</summary>
internal static class ScenarioInputs
{
    public static ScenarioPlanner Planner(StepContext context, CalibrationResult calibration) =>
        new(context.Settings.Scenarios, context.Settings.CampaignPlan, calibration, context.Data);

    /// <summary>The SEIV equations under the planner's scenarios. They use the calibration's draws, so any step gets the same paths.</summary>
    public static Outcome<OdeScenariosResult> Ode(StepContext context, CalibrationResult calibration) =>
        OdeScenarios.Run(calibration, Planner(context, calibration).Scenarios, context.Threads);
}
