using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class AgentsStep : Step<AgentsResult>
{
    public override string Name => "agents";

    public override Outcome<AgentsResult> Run(StepContext context) => new Notice("run.notBuilt");
}
