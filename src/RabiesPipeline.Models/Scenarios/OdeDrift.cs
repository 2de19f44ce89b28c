using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>
/// Transmission and imports change from year to year for reasons that no record shows. Each is multiplied by a factor
/// with mean 1, whose logarithm is a first-order autoregression.
/// </summary>
internal static class OdeDrift
{
    /// <summary>The standard deviation of ln β. Chosen on the backtest of docs/accuracy/scenarios.md.</summary>
    private const double TransmissionLogSd = 0.1;

    /// <summary>The months over which the correlation of ln β with its past falls to 1/e. Assumed.</summary>
    private const double TransmissionMonths = 12;

    /// <summary>The standard deviation of ln imports. Assumed, and that of the other two models' priors.</summary>
    private const double ImportsLogSd = 1;

    /// <summary>The months over which the correlation of ln imports with its past falls to 1/e. Assumed.</summary>
    private const double ImportsMonths = 36;

    /// <summary>One for each month of a scenario.</summary>
    public static RateFactors[] Draw(Seed seed) =>
        [
            .. Autoregression
                .Factors(Scenario.Horizon, TransmissionLogSd, TransmissionMonths, seed.For(0).Stream())
                .Zip(
                    Autoregression.Factors(Scenario.Horizon, ImportsLogSd, ImportsMonths, seed.For(1).Stream()),
                    (transmission, imports) => new RateFactors(transmission, imports)
                ),
        ];
}
