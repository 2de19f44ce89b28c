using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Agents;

/// <summary>What the agent model took as given, and what it fitted.</summary>
public sealed record AgentAssumptions
{
    /// <summary>The site's dogs.</summary>
    public required int Dogs { get; init; }

    /// <summary>Fewer than <see cref="Dogs"/> only where there are more than two million.</summary>
    public required int SimulatedDogs { get; init; }

    /// <summary>Runs of each scenario.</summary>
    public required int Replicates { get; init; }

    /// <summary>Fitted: the mean number of bites by a rabid dog.</summary>
    public required double BitesPerRabidDog { get; init; }

    /// <summary>Infected dogs that arrive from outside in a year.</summary>
    public required double ImportsPerYear { get; init; }

    /// <summary>The mean number of exposed and rabid dogs at the start.</summary>
    public required double InfectedAtStart { get; init; }

    /// <summary>
    /// All of it as sentences to print in a list: the map, roaming, risks, the start and the fit, each with its
    /// source.
    /// </summary>
    public required IReadOnlyList<Notice> Statements { get; init; }
}
