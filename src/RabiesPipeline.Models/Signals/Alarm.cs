using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Signals;

public enum AlarmKind
{
    /// <summary>
    /// More cases than the last five years, or the last year and a half, make likely (improved Farrington).
    /// </summary>
    Excess,

    /// <summary>The first case after at least 24 reported months without one.</summary>
    Return,
}

/// <summary>A month in which a place needs attention.</summary>
/// <param name="Area">Null for the site as a whole.</param>
/// <param name="Expected">Cases expected from the baseline that set the threshold. Null for a return.</param>
/// <param name="Threshold">The most cases that would have raised no alarm: 0 for a return.</param>
/// <param name="ClearMonths">For a return, the reported months without a case that came before it.</param>
public sealed record Alarm(
    string? Area,
    Month Month,
    AlarmKind Kind,
    int Observed,
    double? Expected,
    int Threshold,
    int? ClearMonths
);

/// <summary>One month's cases against what earlier years make likely.</summary>
/// <param name="Observed">Null for a month not reported.</param>
/// <param name="Expected">Of the reports that can have arrived. Null where the history is too short.</param>
/// <param name="Threshold">
/// The most cases that raise no alarm: 0 after 24 clear months. Null where the history is too short.
/// </param>
/// <param name="IsAlarm">An excess or a return.</param>
/// <param name="Completeness">
/// The share of the month's reports thought to have arrived. Below 1, the month can still rise.
/// </param>
public sealed record MonthCheck(
    Month Month,
    int? Observed,
    double? Expected,
    int? Threshold,
    bool IsAlarm,
    double Completeness
);
