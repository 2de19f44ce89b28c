using RabiesPipeline.Models.Signals;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class SignalsStep : Step<SignalsResult>
{
    public override string Name => "signals";

    public override Outcome<SignalsResult> Run(StepContext context) => new Notice("run.notBuilt");
}
