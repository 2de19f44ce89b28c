using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>The forecast of one month's reported cases.</summary>
/// <param name="Horizon">Months after the last one seen, from 1.</param>
/// <param name="Quantiles">One for each of <see cref="Levels"/>.</param>
public sealed record MonthForecast(Month Month, int Horizon, IReadOnlyList<int> Quantiles)
{
    /// <summary>Forecasts reach this many months ahead.</summary>
    public const int MaxHorizon = 6;

    /// <summary>The 23 quantile levels of the forecast hubs.</summary>
    public static IReadOnlyList<double> Levels { get; } = [0.01, 0.025, .. Enumerable.Range(1, 19).Select(i => i / 20.0), 0.975, 0.99];

    /// <summary>The last month seen.</summary>
    [JsonIgnore]
    public Month Origin => Month - Horizon;

    [JsonIgnore]
    public int Median => Quantiles[11];

    /// <summary>The median with the quartiles.</summary>
    [JsonIgnore]
    public Interval Central50 => new(Median, Quantiles[6], Quantiles[16]);

    /// <summary>The median with the 5% and 95% quantiles.</summary>
    [JsonIgnore]
    public Interval Central90 => new(Median, Quantiles[2], Quantiles[20]);

    /// <summary>From draws of the cases in each month after an origin.</summary>
    internal static MonthForecast[] After(Month origin, int[][] draws) =>
    [
        .. draws.Select((cases, ahead) =>
        {
            var sorted = cases.ToArray();
            Array.Sort(sorted);
            return new MonthForecast(origin + ahead + 1, ahead + 1, [.. Levels.Select(level => sorted[(int)(level * sorted.Length)])]);
        }),
    ];
}
