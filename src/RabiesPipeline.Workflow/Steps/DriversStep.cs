using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class DriversStep : Step<DriversResult>
{
    public override string Name => "drivers";

    public override Outcome<DriversResult> Run(StepContext context) =>
        DriversAnalysis.From(
            context.Facts,
            context.Settings.Drivers,
            context.Earlier<CalibrationResult>(),
            context.LastMonth<DriversResult>()
        );
}
