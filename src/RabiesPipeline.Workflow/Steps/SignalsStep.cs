using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class SignalsStep : Step<SignalsResult>
{
    public override string Name => "signals";

    // The newest earlier bulletin, even after a missed month, says which alarms have been announced.
    public override Outcome<SignalsResult> Run(StepContext context) =>
        SignalsAnalysis.From(
            context.Facts,
            context.Settings.Signals,
            context.Earlier<CalibrationResult>(),
            Areas(context),
            context.History is [.., var newest] ? newest.Result<SignalsResult>() : null
        );

    // A history too short for the site's forecast still shows which areas have more cases than others.
    private static AreasResult? Areas(StepContext context) =>
        context.Earlier<ForecastResult>() is not null ? context.Earlier<AreasResult>()
        : AreaForecaster.Run(context.Data, context.Facts.Completeness, null).Result is { } own
            ? own with
            {
                Withheld = new("areas.needsForecast"),
            }
        : null;
}
