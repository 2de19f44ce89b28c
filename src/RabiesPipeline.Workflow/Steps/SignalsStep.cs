using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class SignalsStep : Step<SignalsResult>
{
    public override string Name => "signals";

    // The newest earlier bulletin, even after a missed month, says which alarms have been announced.
    public override Outcome<SignalsResult> Run(StepContext context) =>
        SignalsAnalysis.Run(
            context.Data,
            context.Settings.Signals,
            Reporting.Completeness(context),
            context.Earlier<CalibrationResult>(),
            context.History is [.., var newest] ? newest.Result<SignalsResult>() : null
        );
}
