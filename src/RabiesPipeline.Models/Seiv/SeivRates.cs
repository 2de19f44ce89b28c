namespace RabiesPipeline.Models.Seiv;

/// <summary>The rates of the SEIV model, per day.</summary>
public sealed record SeivRates
{
    internal const double DaysPerYear = 365.25;

    /// <summary>Dogs infected by one rabid dog where none is immune.</summary>
    public required double R0 { get; init; }

    /// <summary>γ.</summary>
    public required double OnsetRate { get; init; }

    /// <summary>α.</summary>
    public required double RabiesDeathRate { get; init; }

    /// <summary>μ.</summary>
    public required double BackgroundDeathRate { get; init; }

    /// <summary>ν₂.</summary>
    public required double ImmunityLossRate { get; init; }

    /// <summary>Exposed dogs that arrive in a year. Each takes the place of a resident, so N is unchanged.</summary>
    public double ImportsPerYear { get; init; }

    /// <summary>β = R₀ (γ + μ)(μ + α) / γ.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public double TransmissionRate =>
        R0 * (OnsetRate + BackgroundDeathRate) * (BackgroundDeathRate + RabiesDeathRate) / OnsetRate;
}
