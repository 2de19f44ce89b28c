using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>
/// One future, given in full so that every model runs the same one. A scenario changes α and keeps β, which is how
/// slower removal of rabid dogs raises transmission.
/// </summary>
public sealed record Scenario
{
    /// <summary>Every scenario runs for five years.</summary>
    public const int Horizon = 60;

    /// <summary>The site's own name for it, or the English name of a default scenario. Unique within a run.</summary>
    public required string Name { get; init; }

    /// <summary>The phrase that names a default scenario in the bulletin's language.</summary>
    public Notice? Label { get; init; }

    /// <summary>The month after the run month.</summary>
    public required Month First { get; init; }

    /// <summary>
    /// How many of the first months differ from normal: 0 for no change, <see cref="Horizon"/> for a lasting one.
    /// </summary>
    public required int ChangedMonths { get; init; }

    /// <summary>Yearly coverage in normal months.</summary>
    public required double NormalCoverage { get; init; }

    /// <summary>Yearly coverage in the changed months, where it differs.</summary>
    public double? Coverage { get; init; }

    /// <summary>In the changed months, 1/α is this many times the calibrated one.</summary>
    public double SurvivalFactor { get; init; } = 1;

    /// <summary>The reported share in the changed months, where it differs.</summary>
    public double? ReportedShare { get; init; }

    /// <summary>All the vaccination of the five years, changed and normal, in date order.</summary>
    public required IReadOnlyList<Pulse> Pulses { get; init; }

    public bool IsChangedIn(Month month) => month - First < ChangedMonths;
}
