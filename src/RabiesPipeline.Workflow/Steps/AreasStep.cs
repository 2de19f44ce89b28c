using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class AreasStep : Step<AreasResult>
{
    public override string Name => "areas";

    public override Outcome<AreasResult> Run(StepContext context) =>
        context.Earlier<ForecastResult>() is { } site
            ? AreaForecaster.Run(context.Data, site.Completeness, site.Ahead)
            : AreaForecaster.Obstacle(context.Data) ?? new Notice("areas.needsForecast");
}
