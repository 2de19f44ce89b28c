using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class CalibrateStep : Step<CalibrationResult>
{
    public override string Name => "calibrate";

    public override Outcome<CalibrationResult> Run(StepContext context) => new Notice("run.notBuilt");
}
