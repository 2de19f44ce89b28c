using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class ForecastStep : Step<ForecastResult>
{
    private const string StepName = "forecast";

    public override string Name => StepName;

    public static ForecastInputs Inputs(
        SiteData data,
        SiteParameters parameters,
        Completeness completeness,
        long siteSeed
    ) => new(data, parameters, completeness, StepContext.SeedOf(siteSeed, StepName));

    public override Outcome<ForecastResult> Run(StepContext context) =>
        Forecaster.From(
            context.Basis.Shared.Filter,
            context.Settings.CampaignPlan is not null && context.Earlier<CalibrationResult>() is { } calibration
                ? ScenarioInputs.Planner(context, calibration).Unchanged.Pulses
                : null,
            context.LastMonth<ForecastResult>()?.Ahead[0],
            context.Threads
        );
}
