using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Calibration;

/// <summary>An area's own vaccination history.</summary>
public sealed record AreaPulses(string Area, IReadOnlyList<Pulse> Pulses);

/// <summary>The share of dogs immune at the end of a month.</summary>
public sealed record ImmunityMonth(Month Month, double ImmuneShare);

/// <summary>What the <c>calibrate</c> step finds. Rates are per day.</summary>
public sealed record CalibrationResult
{
    /// <summary>μ.</summary>
    public required Parameter BackgroundDeathRate { get; init; }

    /// <summary>α.</summary>
    public required Parameter RabiesDeathRate { get; init; }

    /// <summary>γ, one over the incubation period.</summary>
    public required Parameter OnsetRate { get; init; }

    /// <summary>ν₂.</summary>
    public required Parameter ImmunityLossRate { get; init; }

    public required Parameter R0 { get; init; }

    /// <summary>β = R₀ (γ + μ)(μ + α) / γ.</summary>
    public required Parameter TransmissionRate { get; init; }

    public required Parameter ReportedShare { get; init; }

    /// <summary>Dogs in the run month's year. Null where the site gives no number.</summary>
    public double? Dogs { get; init; }

    /// <summary>For the site as a whole, in date order.</summary>
    public IReadOnlyList<Pulse> Pulses { get; init; } = [];

    public IReadOnlyList<AreaPulses> AreaPulses { get; init; } = [];

    /// <summary>One for each month under surveillance. Empty where the site has no usable vaccination record.</summary>
    public IReadOnlyList<ImmunityMonth> Immunity { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}
