using System.Text.Json.Serialization;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>A file version as one run used it.</summary>
/// <param name="SourceNumber">The place in <c>sources</c> of the entry that names the file.</param>
/// <param name="InInbox">This very version was in the inbox at the time.</param>
public sealed record RunInput(FileVersion Version, StoredReading Reading, int SourceNumber, bool InInbox);

/// <summary>A file whose bytes could not be had, so that nothing of it is stored.</summary>
public sealed record UnreadFile(string Name, SourceKind Kind, Refusal Refusal);

/// <summary>What the inbox showed beyond its readable files.</summary>
public sealed record InboxNotes(IReadOnlyList<UnreadFile> Unread, IReadOnlyList<Notice> Warnings)
{
    /// <summary>The versions that were not simply merged under their own names.</summary>
    [JsonInclude]
    internal IReadOnlyList<VersionDecision> Decisions { get; init; } = [];

    internal VersionDecision? DecisionOn(RunInput input) =>
        Decisions.FirstOrDefault(one => one.VersionId == input.Version.Id && one.SourceNumber == input.SourceNumber);
}

/// <param name="FormerName">The file that the version continues under a new name.</param>
/// <param name="Hold">Why it does not count.</param>
internal sealed record VersionDecision(long VersionId, int SourceNumber, string? FormerName, Refusal? Hold);

/// <summary>
/// All that a run took from the inbox and the store, oldest first. With the settings, it fixes the run's data.
/// </summary>
public sealed record RunInputs(IReadOnlyList<RunInput> Files, InboxNotes Notes);
