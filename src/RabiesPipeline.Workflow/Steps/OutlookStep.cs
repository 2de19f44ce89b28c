using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class OutlookStep : Step<OutlookResult>
{
    public override string Name => "outlook";

    public override Outcome<OutlookResult> Run(StepContext context) => new Notice("run.notBuilt");
}
