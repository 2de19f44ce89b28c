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

    /// <summary>
    /// The same in every step, so the scenarios start from the very state that the forecast describes.
    /// </summary>
    public static ForecastInputs Inputs(StepContext context) =>
        Inputs(context.Data, context.Settings.Parameters, Reporting.Completeness(context), context.Basis.Header.Seed);

    public static ForecastInputs Inputs(
        SiteData data,
        SiteParameters parameters,
        Completeness completeness,
        long siteSeed
    ) => new(data, parameters, completeness, StepContext.SeedOf(siteSeed, StepName));

    public override Outcome<ForecastResult> Run(StepContext context) =>
        Forecaster.Run(
            Inputs(context),
            context.Settings.CampaignPlan is not null && context.Earlier<CalibrationResult>() is { } calibration
                ? ScenarioInputs.Planner(context, calibration).Unchanged.Pulses
                : null,
            context.LastMonth<ForecastResult>()?.Ahead[0],
            context.Threads
        );
}
