using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>What to audit.</summary>
/// <param name="Site">A site's name or path. Only its store is needed.</param>
public sealed record AuditRequest(string Site, Models.Calendar.Month Month)
{
    /// <summary>Default: the newest.</summary>
    public int? Revision { get; init; }

    /// <summary>
    /// One step, given the stored results of those before it. Default: the whole month, from the files on.
    /// </summary>
    public string? Step { get; init; }

    /// <summary>Where to write the recomputed files and the source files.</summary>
    public string? OutFolder { get; init; }
}

/// <summary>One thing that was compared, with each way in which it differs.</summary>
public sealed record AuditFinding(string Subject, IReadOnlyList<string> Differences);

/// <summary>What went into a run, and whether it comes out the same today.</summary>
/// <param name="Inputs">The settings and every file version in force.</param>
/// <param name="Notes">What may explain a difference, such as another version or platform.</param>
public sealed record AuditReport(
    RunHeader Run,
    int Revisions,
    IReadOnlyList<HashedFile> Inputs,
    IReadOnlyList<string> Notes,
    IReadOnlyList<AuditFinding> Findings
)
{
    public bool IsIdentical => Findings.All(finding => finding.Differences.Count == 0);
}
