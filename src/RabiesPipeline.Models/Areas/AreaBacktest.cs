using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Areas;

/// <summary>
/// Forecasts by area remade from a site's 36th month on, each from what was known by the end of its month.
/// </summary>
/// <param name="Forecasts">By origin. The last ones reach beyond the data.</param>
internal sealed record AreaBacktest(AreaPanel Panel, IReadOnlyList<AreaForecasts> Forecasts)
{
    /// <param name="every">The months from one origin to the next.</param>
    public static Outcome<AreaBacktest> Run(ForecastInputs inputs, int every, int threads)
    {
        if (AreaForecaster.Obstacle(inputs.Data) is { } reason)
        {
            return reason;
        }

        var site = Backtest.FromEvery(every, inputs, threads);
        return site.HasResult ? Of(new(inputs.Data, inputs.Completeness), site.Result.Forecasts, null) : site.Reason;
    }

    /// <param name="site">The site's forecasts, which set the origins.</param>
    /// <param name="prior">Null for the learnt weights.</param>
    public static AreaBacktest Of(AreaPanel panel, IEnumerable<MonthForecast> site, AreaWeights? prior)
    {
        ILookup<Month, MonthForecast> byOrigin = site.ToLookup(forecast => forecast.Origin);
        return new(
            panel,
            [
                .. AreaFilter
                    .Run(panel, prior)
                    .Where(state => byOrigin.Contains(state.Month))
                    .Select(state => state.Forecast(panel.Data.Areas, [.. byOrigin[state.Month]])),
            ]
        );
    }
}
