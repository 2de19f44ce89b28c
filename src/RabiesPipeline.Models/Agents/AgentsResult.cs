using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Models.Agents;

/// <summary>What the <c>agents</c> step finds by simulating the site's dogs one by one.</summary>
public sealed record AgentsResult
{
    /// <summary>
    /// Every measure but the immune share, for every planned scenario, in the scenarios' order, under
    /// <see cref="ScenarioModel.Agents"/>.
    /// </summary>
    public required IReadOnlyList<ScenarioPath> Paths { get; init; }

    /// <summary>The chances of the <c>areas</c> step. Null where it has none, or the site has one area.</summary>
    public AreaRisks? AreaRisks { get; init; }

    public required InterventionComparison Interventions { get; init; }

    public required AgentAssumptions Assumptions { get; init; }

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}
