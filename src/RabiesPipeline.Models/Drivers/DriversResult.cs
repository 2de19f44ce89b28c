using System.Text.Json.Serialization;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Drivers;

/// <summary>
/// What the <c>drivers</c> step finds. Each half has a result or its own reason for having none. All are associations,
/// not causes.
/// </summary>
/// <param name="Cases">What the monthly cases go with.</param>
/// <param name="Risk">What a positive test goes with.</param>
public sealed record DriversResult(Outcome<CaseDrivers> Cases, Outcome<RiskFactors> Risk)
{
    /// <summary>What each area's cases go with. Null where nothing is known that differs between areas.</summary>
    [JsonInclude]
    internal Outcome<AreaDrivers>? ByArea { get; init; }
}

/// <summary>What the data say of a term, at the 5% level.</summary>
public enum Finding
{
    /// <summary>The interval includes no effect. That is not evidence of none.</summary>
    Unclear,

    /// <summary>Fewer cases, or a lower risk, where the term is higher.</summary>
    Lower,
    Higher,
}

/// <summary>
/// How the outcome differs when one term is higher by a step and the others are the same. Intervals are 95%.
/// </summary>
public sealed record Effect
{
    public required Term Term { get; init; }

    /// <summary>
    /// The step, a round number near the term's standard deviation, in its own units: 100 (dogs impounded), 0.1 (of
    /// dogs immune). Null for a term that is yes or no.
    /// </summary>
    public double? Per { get; init; }

    /// <summary>
    /// The step as a phrase to follow the term's label: "per 100 more", "per 10 percentage points", "yes against no".
    /// </summary>
    public required Notice Unit { get; init; }

    /// <summary>
    /// The rate ratio of monthly cases, or the ratio of the average risks of a positive test. 1 is no association.
    /// </summary>
    public required Interval Ratio { get; init; }

    /// <summary>
    /// The average marginal effect of one step: in cases a month, or in the probability (0 to 1) of a positive test.
    /// </summary>
    public required Interval MarginalEffect { get; init; }

    public required double PValue { get; init; }

    /// <summary>Agrees with the interval of <see cref="Ratio"/>.</summary>
    public required Finding Finding { get; init; }

    /// <summary>
    /// The finding is clear even after allowing for the number of terms tested (Holm). Only such a finding suits a
    /// headline.
    /// </summary>
    public bool IsFirm { get; init; }

    /// <summary>The ratio that last month's bulletin gave, for this month's step. Null where it had none.</summary>
    public Interval? RatioLastMonth { get; init; }

    /// <summary>
    /// Campaigns follow outbreaks, so vaccination can go with more cases. That must never read as harm.
    /// </summary>
    internal bool IsBackwards =>
        Finding == Finding.Higher && (Term.IsImmunity || Term.Kind is TermKind.DogsVaccinated or TermKind.Vaccinated);
}

/// <summary>A model that was fitted and compared.</summary>
/// <param name="Name">Its name, as a phrase.</param>
public sealed record ModelScore(Notice Name, double LogLikelihood, double Aic, double Bic, bool Chosen);
