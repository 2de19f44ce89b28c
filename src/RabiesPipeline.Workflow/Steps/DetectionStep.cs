using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class DetectionStep : Step<DetectionResult>
{
    public override string Name => "detection";

    public override Outcome<DetectionResult> Run(StepContext context) =>
        DetectionResult.Of(context.Facts, context.Settings.Outlook.People, context.Seed);
}
