using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class AgentsStep : Step<AgentsResult>
{
    public override string Name => "agents";

    public override Outcome<AgentsResult> Run(StepContext context)
    {
        if (context.Earlier<CalibrationResult>() is not { } calibration)
        {
            return new Notice("agents.needsCalibration");
        }

        var scenarios = ScenarioInputs.Planner(context, calibration).Scenarios;
        var inputs = new AgentInputs(
            context.Data,
            context.Settings.Parameters,
            calibration,
            scenarios,
            context.Settings.Agents
        )
        {
            Forecast = context.Earlier<ForecastResult>(),
            Areas = context.Earlier<AreasResult>(),
            Risk = context.Earlier<DriversResult>()?.Risk.Result,
        };
        return AgentModel.Run(inputs, context.Seed, context.Threads);
    }
}
