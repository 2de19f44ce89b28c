using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>Never skipped: what the data cannot support takes a default, and the result says so.</summary>
internal sealed class CalibrateStep : Step<CalibrationResult>
{
    public override string Name => "calibrate";

    public override Outcome<CalibrationResult> Run(StepContext context) =>
        Calibrator.Run(context.Facts, context.Settings.Introduced, context.Seed, context.Threads);
}
