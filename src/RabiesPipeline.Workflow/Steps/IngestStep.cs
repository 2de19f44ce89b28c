using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

/// <summary>What is kept of a run's data. The rows themselves are rebuilt from the stored files.</summary>
/// <param name="DataSha256">The hash of all the data that the later steps were given.</param>
/// <param name="Changes">Why this revision was made. Empty for the first.</param>
internal sealed record IngestResult(
    MonthlyCounts Cases,
    DateOnly? CasesAsOf,
    DataQuality Quality,
    IReadOnlyList<HashedFile> Files,
    string DataSha256,
    IReadOnlyList<RevisedMonth> RevisedMonths,
    IReadOnlyList<Notice> Changes
);

/// <summary>Records the data that the run's files gave, and how they differ from what was published before.</summary>
internal sealed class IngestStep : Step<IngestResult>
{
    public override string Name => "ingest";

    public override Outcome<IngestResult> Run(StepContext context)
    {
        var basis = context.Basis;

        // With the same data and settings, only a failed step that now works makes a revision.
        var changes =
            Revisions.Changes(basis) is { Count: > 0 } found ? found
            : basis.PreviousRevision is null ? []
            : [new Notice("change.stepRetried")];
        return new IngestResult(
            context.Data.Cases,
            context.Data.CasesAsOf,
            basis.Site.Quality,
            basis.Files,
            basis.DataSha256,
            Revisions.RevisedMonths(basis),
            changes
        );
    }
}
