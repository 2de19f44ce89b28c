using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Drivers;

public enum RiskModel
{
    Probit,
    Logit,
}

/// <summary>
/// A regression of the test result on the dog and its month. It speaks of dogs that were tested, not of all dogs.
/// </summary>
public sealed record RiskFactors
{
    public required RiskModel Model { get; init; }

    /// <summary>One sentence that names the model and says why it was chosen.</summary>
    public required Notice WhyChosen { get; init; }

    public IReadOnlyList<ModelScore> Compared { get; init; } = [];

    /// <summary>The dogs that the fit rests on.</summary>
    public required int Tested { get; init; }

    public required int Positive { get; init; }

    public IReadOnlyList<Effect> Effects { get; init; } = [];

    public IReadOnlyList<LeftOutTerm> LeftOut { get; init; } = [];

    /// <summary>Fitted to the dogs' predicted risks. Null where they are all the same.</summary>
    public RiskGamma? Gamma { get; init; }

    /// <summary>
    /// Twelve factors, January first: how the drivers' usual values in that month scale the mean predicted risk. They
    /// average 1. Empty where no monthly driver is in the model.
    /// </summary>
    public IReadOnlyList<double> SeasonalFactors { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

/// <summary>
/// A gamma distribution of risks, on the scale of probabilities: the mean risk is shape / rate. Cap a draw at 1.
/// </summary>
public sealed record RiskGamma(double Shape, double Rate);
