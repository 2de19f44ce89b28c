using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;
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

    /// <summary>
    /// A pool of forecasts adds their disagreement to their own spread, and so is too wide. This narrows it, on the
    /// probit scale.
    /// </summary>
    internal const double PoolSpread = 0.9;

    /// <summary>The 23 quantile levels of the forecast hubs.</summary>
    public static IReadOnlyList<double> Levels { get; } =
    [0.01, 0.025, .. Enumerable.Range(1, 19).Select(i => i / 20.0), 0.975, 0.99];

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
    public Interval Central90 => Central90Of(Quantiles);

    /// <summary>From draws of the cases in each month after an origin.</summary>
    internal static MonthForecast[] After(Month origin, IEnumerable<int[]> draws) =>
        [.. draws.Select((cases, ahead) => new MonthForecast(origin + ahead + 1, ahead + 1, QuantilesOf(cases)))];

    /// <summary>The quantiles of the pooled draws of the models, one for each of <see cref="Levels"/>.</summary>
    internal static int[] QuantilesOf(int[] draws, double spread = PoolSpread)
    {
        var sorted = draws.ToArray();
        Array.Sort(sorted);
        return
        [
            .. Levels.Select(level =>
                sorted[(int)(Normal.CDF(0, 1, spread * Normal.InvCDF(0, 1, level)) * sorted.Length)]
            ),
        ];
    }

    /// <summary>
    /// The chance of passing a limit that a share of the pooled draws pass, narrowed as the quantiles are.
    /// </summary>
    internal static double ChanceOf(double share) => Normal.CDF(0, 1, Normal.InvCDF(0, 1, share) / PoolSpread);

    /// <summary>The median with the 5% and 95% quantiles.</summary>
    internal static Interval Central90Of(IReadOnlyList<int> quantiles) =>
        new(quantiles[11], quantiles[2], quantiles[20]);
}
