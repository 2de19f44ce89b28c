using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>Why a month's count may be too low.</summary>
internal enum Shortfall
{
    /// <summary>A file of cases is refused, held or still being written.</summary>
    FileNotRead,

    /// <summary>Areas that usually report did not.</summary>
    AreasAbsent,

    /// <summary>A list that has many rows every month suddenly has none.</summary>
    NoRows,

    /// <summary>Rows that seem to belong to the month were set aside.</summary>
    RowsSetAside,

    /// <summary>Most of the month's dogs have a pending or unfit sample.</summary>
    NoResults,

    /// <summary>The month lies between two files, and has no row in either.</summary>
    BetweenFiles,

    /// <summary>An area has cases from only some of the units that should report in it.</summary>
    FormsMissing,
}

/// <summary>A month that has a count, but not from all its reports. No good news may rest on it.</summary>
/// <param name="Share">The share of the month's cases that the count is expected to hold, from 0.05 to 1.</param>
internal sealed record IncompleteMonth(Month Month, Shortfall Cause, double Share);

/// <summary>How many areas usually report, and which of them did not in the run month.</summary>
/// <param name="Absent">
/// Those with the most recent cases first. A file stands for an area that it does not name.
/// </param>
internal sealed record AreaReporting(int Usual, IReadOnlyList<string> Absent);
