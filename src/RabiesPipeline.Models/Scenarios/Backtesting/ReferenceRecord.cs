namespace RabiesPipeline.Models.Scenarios.Backtesting;

/// <summary>
/// The three models' scores over Serengeti, Pemba and Arequipa together, for the bulletin to quote as such. A monthly
/// run cannot afford to fit the other two models again for every past year of its own site. The benchmark
/// <c>scenarios-backtest</c> measures these, and says when they are out of date.
/// </summary>
internal static class ReferenceRecord
{
    public static IReadOnlyList<ScenarioScores> Scores { get; } =
    [
        new(ScenarioModel.Stochastic, 1, 27, 27, 27.3, 50.2),
        new(ScenarioModel.Stochastic, 2, 24, 23, 68.2, 131.4),
        new(ScenarioModel.Stochastic, 5, 17, 16, 234.3, 414.7),
        new(ScenarioModel.Agents, 1, 27, 25, 28.4, 50.2),
        new(ScenarioModel.Agents, 2, 24, 21, 71.9, 131.4),
        new(ScenarioModel.Agents, 5, 17, 15, 250.8, 414.7),
        new(ScenarioModel.Ode, 1, 27, 25, 28.6, 50.2),
        new(ScenarioModel.Ode, 2, 24, 22, 82.7, 131.4),
        new(ScenarioModel.Ode, 5, 17, 16, 308.2, 414.7),
    ];
}
