using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class DriversStep : Step<DriversResult>
{
    public override string Name => "drivers";

    public override Outcome<DriversResult> Run(StepContext context) =>
        DriversAnalysis.Run(
            context.Data,
            context.Settings.Drivers,
            context.Earlier<CalibrationResult>(),
            Reporting.Completeness(context),
            context.LastMonth<DriversResult>()
        );
}
