using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// The forecast that ours is compared with: a negative binomial with the mean and variance of the last 12 reported
/// months, at every horizon.
/// </summary>
internal static class BaselineForecast
{
    private const int Months = 12;

    /// <summary>
    /// One for each of <see cref="MonthForecast.Levels"/>. Needs two reported months up to the origin.
    /// </summary>
    public static int[] Quantiles(MonthlyCounts cases, Month origin)
    {
        var recent = cases.Counts.Take(origin - cases.First + 1).OfType<int>().TakeLast(Months).ToArray();
        var average = recent.Average();
        var mean = Math.Max(average, 0.5 / Months);
        var variance = recent.Sum(count => (count - average) * (count - average)) / (recent.Length - 1);

        // P(k + 1) = P(k) × (a + bk) / (k + 1), where b = 0 is the Poisson. In logs, since P(0) underflows for large
        // means.
        var b = variance > mean * (1 + 1e-9) ? 1 - (mean / variance) : 0;
        var a = mean * (1 - b);
        var logMass = b > 0 ? a / b * Math.Log(1 - b) : -mean;
        var k = 0;
        var below = Math.Exp(logMass);
        return
        [
            .. MonthForecast.Levels.Select(level =>
            {
                while (below < level)
                {
                    logMass += Math.Log((a + (b * k)) / ++k);
                    below += Math.Exp(logMass);
                }

                return k;
            }),
        ];
    }
}
