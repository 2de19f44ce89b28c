using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Monitoring;

namespace RabiesPipeline.Workflow.Runs;

public enum RunEffect
{
    /// <summary>A first or a later revision went out.</summary>
    Published,

    /// <summary>The data and settings are those of the newest revision, whose files are in place.</summary>
    Unchanged,

    /// <summary>
    /// Nothing had changed, but the newest revision's files were missing or altered, and were put back.
    /// </summary>
    Restored,
}

/// <summary>What became of a request to run a month.</summary>
/// <param name="Run">The month's newest revision.</param>
/// <param name="Changes">Why a revision after the first was made.</param>
/// <param name="Site">The data as they were read just now.</param>
public sealed record RunReport(
    RunEffect Effect,
    StoredRun Run,
    string Folder,
    IReadOnlyList<StepEnding> Steps,
    IReadOnlyList<Notice> Changes,
    MergedSite Site
)
{
    internal const string BulletinFileName = "bulletin.pdf";

    /// <summary>The addresses that were sent a bulletin just now.</summary>
    public IReadOnlyList<string> MailedTo { get; init; } = [];

    /// <summary>The bulletin may have gone out before, from a store that was since restored.</summary>
    internal bool MayRepeat { get; init; }

    public IReadOnlyList<Trouble> Troubles { get; init; } = [];

    /// <summary>Null where the bulletin step gave none.</summary>
    public string? Bulletin =>
        Steps.Any(step => step is { Name: "bulletin", Status: StepStatus.Done })
            ? Path.Combine(Folder, BulletinFileName)
            : null;

    /// <summary>No step failed and no file was refused or held.</summary>
    public bool IsSound =>
        Steps.All(step => step.Status != StepStatus.Failed) && Site.Files.All(file => file.Reading.Refusal is null);
}
