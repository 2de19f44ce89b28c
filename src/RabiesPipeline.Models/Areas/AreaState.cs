using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Areas;

/// <summary>All that the counts up to the end of a month say about the areas.</summary>
/// <param name="Predictors">In the order of the site's areas. Null for an area that no file had named by then.</param>
/// <param name="UnplacedShare">The share of cases that are expected to name no area.</param>
internal sealed record AreaState(Month Month, double[]?[] Predictors, AreaWeights Weights, double UnplacedShare)
{
    private const int MiddleHorizon = 3;

    /// <summary>One for each month ahead.</summary>
    public AreaModel[] Models { get; } = [.. Enumerable.Range(1, MonthForecast.MaxHorizon).Select(Weights.At)];

    /// <summary>Each area's mean cases in a month ahead, whether or not their reports name it.</summary>
    public double[] Means(int horizon) =>
        Array.ConvertAll(Predictors, row => row is null ? 0 : Models[horizon - 1].Mean(row));

    /// <param name="site">The site's forecast, to which the means are scaled. Null keeps the areas' own level.</param>
    public AreaForecasts Forecast(IReadOnlyList<Area> areas, IReadOnlyList<MonthForecast>? site)
    {
        var own = Enumerable.Range(1, Models.Length).Select(Means).ToArray();
        var totals = own.Select((means, ahead) => site is null ? means.Sum() : MeanOf(site[ahead])).ToArray();
        var scales = own.Select((means, ahead) => totals[ahead] * (1 - UnplacedShare) / means.Sum()).ToArray();

        // A lone area that has all the cases is the site, and must not be given a second forecast.
        var isWholeSite = site is not null && UnplacedShare < 0.01 && Predictors.Count(row => row is not null) == 1;
        AreaOutlook OutlookOf(int area)
        {
            double[] means = [.. own.Select((all, ahead) => all[area] * scales[ahead])];
            return new(
                areas[area].Name,
                means,
                [
                    .. means.Select(
                        (mean, ahead) =>
                            isWholeSite
                                ? site![ahead].Quantiles
                                : Models[ahead].Month(mean).Quantiles(MonthForecast.Levels)
                    ),
                ],
                Models[MiddleHorizon - 1].Total(means.Sum()).ChanceOfAny()
            );
        }

        return new(
            Month,
            [.. Enumerable.Range(0, Predictors.Length).Where(area => Predictors[area] is not null).Select(OutlookOf)],
            Array.ConvertAll(totals, total => total * UnplacedShare)
        );
    }

    /// <summary>
    /// The mean of a forecast as it is published. Each quantile stands for the levels nearest to it, and the highest
    /// counts for half of the last 1% again, for the tail. A mean of draws would follow a few very large epidemics.
    /// Where every quantile is 0, the chance of a case is under 1%, and half of that is taken.
    /// </summary>
    public static double MeanOf(MonthForecast forecast)
    {
        var levels = MonthForecast.Levels;
        var halfTail = (1 - levels[^1]) / 2;
        double Edge(int i) =>
            i == 0 ? 0
            : i == levels.Count ? 1 + halfTail
            : (levels[i - 1] + levels[i]) / 2;
        return Math.Max(halfTail, forecast.Quantiles.Select((cases, i) => cases * (Edge(i + 1) - Edge(i))).Sum());
    }
}
