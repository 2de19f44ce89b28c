using System.Text.Json.Serialization;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>What is kept of the bulletin beside its files.</summary>
/// <param name="Subject">The bulletin's title and month, in its language.</param>
/// <param name="KeyMessages">Page 1's messages as plain text, for the mail that carries the bulletin.</param>
internal sealed record BulletinResult(string Subject, IReadOnlyList<string> KeyMessages) : IHasFiles
{
    [JsonIgnore]
    public IReadOnlyList<OutputFile> Files { get; init; } = [];
}

internal sealed class BulletinStep : Step<BulletinResult>
{
    public override string Name => "bulletin";

    public override Outcome<BulletinResult> Run(StepContext context) => new Notice("run.notBuilt");
}
