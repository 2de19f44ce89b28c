using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Statistics.Scoring;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Scenarios.Backtesting;

/// <summary>
/// A model's forecast of the cases reported in some years together, beside the rule's and the outcome.
/// </summary>
/// <param name="Origin">The last month seen.</param>
/// <param name="Quantiles">One for each of <see cref="MonthForecast.Levels"/>.</param>
/// <param name="RuleQuantiles">The same from <see cref="LastYearRule"/>.</param>
internal sealed record TotalForecast(
    ScenarioModel Model,
    Month Origin,
    int Years,
    int[] Quantiles,
    int[] RuleQuantiles,
    int Outcome
)
{
    /// <summary>The median with the 2.5% and 97.5% quantiles.</summary>
    public static Interval Central95(int[] quantiles) => new(quantiles[11], quantiles[1], quantiles[21]);
}

/// <summary>How one model's totals over so many years fared.</summary>
/// <param name="Inside">How many outcomes lay within the 95% range, limits included.</param>
/// <param name="Score">The mean weighted interval score, in cases. Lower is better.</param>
/// <param name="RuleScore">The same for <see cref="LastYearRule"/>.</param>
internal sealed record ScenarioScores(
    ScenarioModel Model,
    int Years,
    int Forecasts,
    int Inside,
    double Score,
    double RuleScore
)
{
    /// <summary>By model, in the order in which they first appear, and then by span.</summary>
    public static ScenarioScores[] Of(IEnumerable<TotalForecast> forecasts) =>
        [
            .. from model in forecasts.GroupBy(forecast => forecast.Model)
            from span in model.GroupBy(forecast => forecast.Years).OrderBy(same => same.Key)
            select new ScenarioScores(
                model.Key,
                span.Key,
                span.Count(),
                span.Count(each => TotalForecast.Central95(each.Quantiles).Contains(each.Outcome)),
                span.Average(each => IntervalScore.Weighted(MonthForecast.Levels, each.Quantiles, each.Outcome)),
                span.Average(each => IntervalScore.Weighted(MonthForecast.Levels, each.RuleQuantiles, each.Outcome))
            ),
        ];

    /// <summary>Below 1 where the model beat the rule. Null where the rule made no error.</summary>
    public double? RelativeScore() => RuleScore > 0 ? Score / RuleScore : null;
}
