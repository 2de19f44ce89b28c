using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Records;

/// <summary>What was lost through a fault in a file.</summary>
public enum Loss
{
    /// <summary>The row was set aside.</summary>
    Row,

    /// <summary>An optional value was dropped, and the row kept.</summary>
    Value,
}

/// <summary>How often one kind of fault occurs in a file.</summary>
/// <param name="Reason">The kind of fault, in a few words that hold no value from the file.</param>
public sealed record FaultCount(Loss Loss, Notice Reason, int Count, int FirstLine);

/// <summary>How the newest version of one file was read.</summary>
/// <param name="Refusal">Why the file was refused, in which case this version gave no rows.</param>
public sealed record FileQuality(
    string File,
    SourceKind Kind,
    int RowsRead,
    IReadOnlyList<FaultCount> Faults,
    Notice? Refusal
);

/// <summary>An area that the map does not have. Its records still count for the site.</summary>
public sealed record UnmappedArea(string Name, string? Nearest, int Records);

/// <summary>An earlier month whose cases are no longer what the last bulletin said.</summary>
public sealed record RevisedMonth(Month Month, int? Was, int? Now);

/// <summary>What a reader should know about the data behind a run.</summary>
/// <param name="CasesLate">The case files do not reach the end of the run month.</param>
public sealed record DataQuality(
    IReadOnlyList<FileQuality> Files,
    IReadOnlyList<UnmappedArea> UnmappedAreas,
    bool CasesLate,
    IReadOnlyList<Notice> Warnings
);
