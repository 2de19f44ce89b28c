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
public sealed record InboxNotes(IReadOnlyList<UnreadFile> Unread, IReadOnlyList<Notice> Warnings);

/// <summary>
/// All that a run took from the inbox and the store, oldest first. With the settings, it fixes the run's data.
/// </summary>
public sealed record RunInputs(IReadOnlyList<RunInput> Files, InboxNotes Notes);
