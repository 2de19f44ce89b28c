using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Agents.Fitting;

/// <summary>What is known of the infection as a month begins.</summary>
/// <param name="Infected">The mean number of exposed and rabid dogs in the whole site.</param>
/// <param name="Shape">The negative-binomial size of that number: the smaller, the less sure.</param>
/// <param name="StartWeights">Where they are, by part of the site.</param>
/// <param name="ImportWeights">Where imported dogs arrive, by part of the site.</param>
internal sealed record InitialInfection(
    Month First,
    double Infected,
    double Shape,
    IReadOnlyList<double> StartWeights,
    IReadOnlyList<double> ImportWeights
);
