using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// The steps of a month, in order. Delivery follows them, and is not one of them because it cannot be recomputed.
/// </summary>
internal static class Pipeline
{
    public const string Deliver = "deliver";

    public static IReadOnlyList<IStep> Steps { get; } =
    [
        new IngestStep(),
        new CalibrateStep(),
        new DriversStep(),
        new ForecastStep(),
        new AreasStep(),
        new SignalsStep(),
        new ScenariosStep(),
        new AgentsStep(),
        new OutlookStep(),
        new DetectionStep(),
        new PlanStep(),
        new CostsStep(),
        new BulletinStep(),
    ];
}
