using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Workflow.Runs;

internal static class StepRecords
{
    /// <summary>The status is hashed with the result, so that neither can be altered unseen.</summary>
    public static string Hash(StepStatus status, string json) => Sha256.Of($"{status}\n{json}");

    public static bool IsIntact(this StepRecord step) => step.ResultSha256 == Hash(step.Status, step.Json);

    public static StepEnding Ending(this StepRecord step) =>
        new(step.Name, step.Status, step.Status == StepStatus.Done ? null : StoredJson.Read<Notice>(step.Json));
}
