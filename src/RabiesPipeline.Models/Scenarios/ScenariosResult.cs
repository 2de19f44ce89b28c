using System.Text.Json.Serialization;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios.Backtesting;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>What the stochastic model says of one scenario, beyond its monthly paths.</summary>
/// <param name="ChanceOfEnding">
/// That local transmission has ended by the fifth year: no chain of infection lasts through its 12 months, and enough
/// dogs are immune that an imported case infects fewer than one other on average.
/// </param>
/// <param name="RabidDogsByYear">
/// Dogs that become rabid, reported or not: for each draw, one number for each of the five years. Draw i of every
/// scenario starts from the same state and uses the same random streams, so differences between scenarios are paired.
/// </param>
public sealed record StochasticOutcome(
    string Scenario,
    double ChanceOfEnding,
    IReadOnlyList<IReadOnlyList<int>> RabidDogsByYear
);

public enum CoverageVerdict
{
    /// <summary>The data cannot support an answer.</summary>
    CannotTell,

    /// <summary>A yearly coverage gives the chance wanted.</summary>
    Found,

    /// <summary>Not even full coverage does.</summary>
    NoneSuffices,
}

/// <summary>The chance of ending local transmission within five years at one yearly coverage.</summary>
public sealed record CoverageChance(double Coverage, double Chance);

/// <summary>
/// The lowest yearly coverage that gives an 80% chance of ending local transmission within five years.
/// </summary>
/// <param name="Coverage">In steps of 5%. Null unless the verdict is <see cref="CoverageVerdict.Found"/>.</param>
/// <param name="Curve">Every coverage tried, in rising order.</param>
/// <param name="Reason">Why the data cannot tell, and what to supply.</param>
public sealed record CoverageNeeded(
    CoverageVerdict Verdict,
    double? Coverage,
    IReadOnlyList<CoverageChance> Curve,
    Notice? Reason = null
)
{
    public const double WantedChance = 0.8;
}

/// <summary>What the <c>scenarios</c> step finds. Either model may be missing, and a warning then says why.</summary>
public sealed record ScenariosResult
{
    /// <summary>In the order given.</summary>
    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>The name of the unchanged scenario, against which extra cases are counted.</summary>
    public required string Unchanged { get; init; }

    /// <summary>
    /// The paths of the stochastic model, which the bulletin shows first, then those of the ODE; each in scenario
    /// order.
    /// </summary>
    public required IReadOnlyList<ScenarioPath> Paths { get; init; }

    /// <summary>One for each scenario, or none where the stochastic model is missing.</summary>
    public IReadOnlyList<StochasticOutcome> Outcomes { get; init; } = [];

    /// <summary>One for each scenario, or none where the ODE is missing.</summary>
    public IReadOnlyList<OdeOverrun> OdeOverruns { get; init; } = [];

    public required CoverageNeeded CoverageNeeded { get; init; }

    public IReadOnlyList<Notice> Warnings { get; init; } = [];

    /// <summary>How the stochastic model's totals have fared at this site. Empty until it has four years.</summary>
    [JsonInclude]
    internal IReadOnlyList<ScenarioScores> Record { get; init; } = [];

    /// <summary>Null where that model is missing.</summary>
    public ScenarioPath? PathOf(string scenario, ScenarioModel model, ScenarioMeasure measure) =>
        Paths.FirstOrDefault(path => path.Scenario == scenario && path.Model == model && path.Measure == measure);
}
