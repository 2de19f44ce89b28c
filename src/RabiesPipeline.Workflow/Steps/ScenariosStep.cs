using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class ScenariosStep : Step<ScenariosResult>
{
    public override string Name => "scenarios";

    public override Outcome<ScenariosResult> Run(StepContext context) => new Notice("run.notBuilt");
}
