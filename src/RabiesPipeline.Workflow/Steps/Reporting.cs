using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>The one estimate of reporting delay that every step of a run works from.</summary>
internal static class Reporting
{
    public static Completeness Completeness(StepContext context) => context.Facts.Completeness;
}
