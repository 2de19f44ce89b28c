using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>The scores of a set of past forecasts.</summary>
/// <param name="Forecasts">How many were scored.</param>
/// <param name="Score">Their mean weighted interval score, in cases. Lower is better.</param>
/// <param name="BaselineScore">
/// The same for the baseline: a negative binomial with the mean and variance of the last 12 months.
/// </param>
/// <param name="Inside50">The share of outcomes within the 50% interval, limits included.</param>
/// <param name="Inside90">The share of outcomes within the 90% interval, limits included.</param>
public sealed record ForecastScores(int Forecasts, double Score, double BaselineScore, double Inside50, double Inside90)
{
    /// <summary>Below 1 where the model beat the baseline. Null where the baseline made no error.</summary>
    [JsonIgnore]
    public double? RelativeScore => BaselineScore > 0 ? Score / BaselineScore : null;
}

/// <summary>The scores of the forecasts made a given number of months ahead.</summary>
public sealed record HorizonScores(int Horizon, ForecastScores Scores);

/// <summary>
/// Forecasts remade from each past month of a site, each from the counts up to that month, and scored on what followed.
/// </summary>
/// <param name="FirstOrigin">The last month seen by the earliest forecast scored.</param>
/// <param name="LastOrigin">The last month seen by the latest.</param>
public sealed record TrackRecord(
    Month FirstOrigin,
    Month LastOrigin,
    ForecastScores Overall,
    IReadOnlyList<HorizonScores> ByHorizon
)
{
    /// <summary>Null until an origin has six complete months on either side.</summary>
    [JsonInclude]
    internal TrendRecord? Trend { get; init; }
}

/// <summary>A forecast as it was published, beside what has been reported for its month.</summary>
/// <param name="Cases">Null where the month is not reported.</param>
public sealed record PublishedForecast(MonthForecast Forecast, int? Cases);
