using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class DriversStep : Step<DriversResult>
{
    public override string Name => "drivers";

    public override Outcome<DriversResult> Run(StepContext context) => new Notice("run.notBuilt");
}
