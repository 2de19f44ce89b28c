using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>All that is kept of one run, and whether any of it was altered since.</summary>
internal sealed class StoredEvidence
{
    private readonly SiteStore store;

    public StoredEvidence(SiteStore store, StoredRun run)
    {
        this.store = store;
        Run = run;
        Inputs = store.Runs.Inputs(run);
        Steps = store.Runs.Steps(run);
        Outputs = store.Runs.Outputs(run);
        Files =
        [
            new(Site.SettingsFileName, run.SettingsSha256),
            .. run.LogoSha256 is null ? [] : new HashedFile[] { new("logo", run.LogoSha256) },
            .. RunBasis.FilesOf(Inputs),
        ];
    }

    public StoredRun Run { get; }

    public RunInputs Inputs { get; }

    public IReadOnlyList<StepRecord> Steps { get; }

    public IReadOnlyList<HashedFile> Outputs { get; }

    /// <summary>The settings, the logo and the source files.</summary>
    public IReadOnlyList<HashedFile> Files { get; }

    /// <summary>
    /// The versions that this run held, took as renamed, or counted because a person had accepted them.
    /// </summary>
    public IEnumerable<string> Decisions()
    {
        foreach (var column in store.Erasures.All())
        {
            yield return $"The column \"{column.Header}\" was erased at {StoredText.Of(column.At)}"
                + $"{(column.Reason is null ? "" : $" (\"{column.Reason}\")")}. Files are checked as that left them.";
        }

        var accepted = store.Admissions.Accepted().ToDictionary(acceptance => acceptance.FileVersionId);
        foreach (var input in Inputs.Files)
        {
            var decision = Inputs.Notes.DecisionOn(input);
            var version = $"{input.Version.File.Name} ({input.Version.File.Sha256[..12]})";
            if (decision?.Hold is { } hold)
            {
                yield return $"{version} did not count. {hold.Message}";
                continue;
            }

            if (decision?.FormerName is { } former)
            {
                yield return $"{version} was taken as {former} under a new name.";
            }

            if (accepted.GetValueOrDefault(input.Version.Id) is { } acceptance)
            {
                var reason = acceptance.Reason is null ? "" : $" (\"{acceptance.Reason}\")";
                yield return $"{version} was accepted at {StoredText.Of(acceptance.At)}{reason}, in spite of this: {acceptance.HeldBecause}";
            }
        }
    }

    public AuditFinding AlteredFiles() => new("stored files", [.. Altered(Files)]);

    public AuditFinding AlteredResults() =>
        new(
            "stored results",
            [
                .. Inputs
                    .Files.Where(input => !Ingestion.RowsAreIntact(store, input))
                    .Select(input => $"the stored rows of {input.Version.File.Name} were altered"),
                .. Steps
                    .Where(step => !step.IsIntact())
                    .Select(step => $"the stored result of {step.Name} was altered: it no longer matches its hash"),
                .. Altered(Outputs),
            ]
        );

    /// <summary>
    /// A file that is gone is no alteration: reports get archived, and stores get audited on other machines.
    /// </summary>
    public AuditFinding AlteredReport(ReportFolder folder) =>
        new(
            "published files",
            [
                .. Outputs
                    .Select(file => (file.Name, file.Sha256, Now: folder.HashOf(file.Name)))
                    .Where(file => file.Now is not null && file.Now != file.Sha256)
                    .Select(file =>
                        $"{Path.Combine(folder.Path, file.Name)} was altered: "
                        + $"published as {file.Sha256}, now {file.Now}"
                    ),
            ]
        );

    private IEnumerable<string> Altered(IEnumerable<HashedFile> files) =>
        files
            .Where(file => !store.Contents.IsIntact(file.Sha256))
            .Select(file => $"the stored copy of {file.Name} was altered: it no longer matches its hash {file.Sha256}");
}
