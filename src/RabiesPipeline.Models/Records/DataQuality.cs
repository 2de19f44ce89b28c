using System.Text.Json.Serialization;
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
)
{
    /// <summary>It could be read, but is not believable beside the last version.</summary>
    internal bool IsHeld => Refusal?.Key.StartsWith("hold.", StringComparison.Ordinal) == true;
}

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
)
{
    [JsonInclude]
    internal IReadOnlyList<CaseRowAccount> CaseRows { get; init; } = [];

    internal static bool SaysRunMonthIsIncomplete(Notice warning) =>
        warning.Key.StartsWith("incomplete.", StringComparison.Ordinal);
}

/// <summary>
/// What became of the rows of the newest version of a file of cases. The counts after <see cref="Read"/>, up to
/// <see cref="Counted"/>, add up to it. In a table of totals each cell is a row.
/// </summary>
internal sealed record CaseRowAccount
{
    public required string File { get; init; }

    public required int Read { get; init; }

    public required int OtherSpecies { get; init; }

    public required int Negative { get; init; }

    /// <summary>A result that is pending or unfit, or a blank cell.</summary>
    public required int Undecided { get; init; }

    public required int SetAside { get; init; }

    /// <summary>Before the first month under surveillance, or after the run month.</summary>
    public required int OutsidePeriod { get; init; }

    /// <summary>Replaced by a row with the same id, or counted from another file.</summary>
    public required int Duplicate { get; init; }

    public required int Counted { get; init; }

    /// <summary>All that the file adds to the site's total, its earlier versions included.</summary>
    public required int Cases { get; init; }
}
