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

    /// <summary>Null where the site has fewer than two areas whose dogs can be placed.</summary>
    public AreaRisks? AreaRisks { get; init; }

    public required InterventionComparison Interventions { get; init; }

    public required AgentAssumptions Assumptions { get; init; }

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}
