using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class ForecastStep : Step<ForecastResult>
{
    public override string Name => "forecast";

    public override Outcome<ForecastResult> Run(StepContext context) => new Notice("run.notBuilt");
}
