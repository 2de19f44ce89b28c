using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Agents;

/// <summary>All that the agent model takes from a site.</summary>
/// <param name="Parameters">Says whether R₀ and the imports are fixed. Otherwise the model fits its own.</param>
/// <param name="Scenarios">At least one is unchanged.</param>
public sealed record AgentInputs(
    SiteData Data,
    SiteParameters Parameters,
    CalibrationResult Calibration,
    IReadOnlyList<Scenario> Scenarios,
    AgentSettings Settings
)
{
    /// <summary>
    /// Gives the dogs infected now, and how complete the newest months are. Without it the recent cases give the first.
    /// </summary>
    public ForecastResult? Forecast { get; init; }

    /// <summary>Gives the spread of the dogs' risks, and their seasons.</summary>
    public RiskFactors? Risk { get; init; }

    /// <summary>Is repeated in the result as its area risks. Without it the same forecast is made again.</summary>
    internal AreasResult? Areas { get; init; }

    /// <summary>The forecast's, unless the model is started in the past.</summary>
    internal (Interval Exposed, Interval Rabid)? InfectedNow
    {
        get => field ?? (Forecast is null ? null : (Forecast.ExposedNow, Forecast.RabidNow));
        init;
    }

    /// <inheritdoc cref="InfectedNow"/>
    internal Completeness Completeness
    {
        get => field ?? Forecast?.Completeness ?? new(DelayEvidence.None, [], Provisional: false);
        init;
    }

    internal Scenario Unchanged => Scenarios.First(scenario => scenario.ChangedMonths == 0);

    internal double ReportedShare => Calibration.ReportedShare.Value;
}
