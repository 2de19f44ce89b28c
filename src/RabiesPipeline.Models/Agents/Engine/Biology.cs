using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>A gamma distribution. A shape of 1 is the exponential.</summary>
internal readonly record struct GammaDistribution(double Mean, double Shape)
{
    public double Draw(RandomStream random) => Mean * random.Gamma(Shape, Shape);
}

/// <summary>What dogs and the virus do, whatever the programme. Times are in days and distances in patches.</summary>
internal sealed record Biology
{
    /// <summary>Its mean is 1/γ.</summary>
    public required GammaDistribution Incubation { get; init; }

    /// <summary>From onset to death or removal. Its mean is 1/α.</summary>
    public required GammaDistribution Illness { get; init; }

    /// <summary>How often a rabid dog sets out to bite, on average.</summary>
    public required double BitesPerDay { get; init; }

    /// <summary>
    /// The gamma shape of that rate between dogs, each biting at random times. Null: all alike, at even intervals.
    /// </summary>
    public double? BiteRateShape { get; init; }

    /// <summary>How far a rabid dog runs before it looks for a dog to bite.</summary>
    public required GammaDistribution Run { get; init; }

    /// <summary>How far it then sees.</summary>
    public required int Sight { get; init; }

    /// <summary>How near a dog must come for a confined rabid dog to bite it.</summary>
    public required int Reach { get; init; }

    /// <summary>Each dog's own chance that a bite infects it. A draw above 1 counts as 1.</summary>
    public required GammaDistribution Risk { get; init; }

    /// <summary>μ. A puppy takes the place of each dog that dies.</summary>
    public double DeathRate { get; init; }

    /// <summary>How long a dog stays immune after its latest vaccination, on average: 1/ν₂.</summary>
    public required double ImmunityDays { get; init; }

    /// <summary>
    /// True: every dog stays immune for exactly that long. False: immunity is lost at a constant rate.
    /// </summary>
    public bool ImmunityIsFixed { get; init; }

    /// <summary>
    /// The recent yearly incidence in a neighbourhood at which its rabid dogs manage half as many bites. Null: no such
    /// effect.
    /// </summary>
    public double? HalvingIncidence { get; init; }
}
