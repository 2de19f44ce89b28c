using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Scoring;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// Forecasts remade from every month of a site from its 36th on, each from what was known by the end of that month.
/// </summary>
/// <param name="Forecasts">By origin, then by horizon. The last ones reach beyond the data.</param>
/// <param name="TrackRecord">Null where none of them has an outcome yet.</param>
public sealed record Backtest(IReadOnlyList<MonthForecast> Forecasts, TrackRecord? TrackRecord)
{
    /// <summary>The first origin is this month of the site, counted from 1.</summary>
    public const int FirstOrigin = 36;

    // The filter runs this many months ahead of the threads that forecast from them, which bounds the memory.
    private const int Batch = 24;

    public static Outcome<Backtest> Run(ForecastInputs inputs, int threads) =>
        ForecastsFromEvery(1, inputs, threads) is var forecasts && forecasts.HasResult
            ? new Backtest(forecasts.Result, Score(forecasts.Result, inputs.Data.Cases, inputs.Completeness))
            : forecasts.Reason;

    /// <summary>From the first origin, and from those that follow so many months apart.</summary>
    internal static Outcome<MonthForecast[]> ForecastsFromEvery(int months, ForecastInputs inputs, int threads)
    {
        var cases = inputs.Data.Cases;
        var filter = CaseFilter.Of(inputs);
        if (cases.Counts.Count < FirstOrigin)
        {
            return new Notice("forecast.shortBacktest")
                .WithCount("months", cases.Counts.Count)
                .WithCount("needed", FirstOrigin);
        }

        if (!filter.HasResult)
        {
            return filter.Reason;
        }

        return EachMonth(filter.Result, threads, origin =>
                (origin.Month - cases.First + 1 - FirstOrigin) % months == 0 ? From(filter.Result, origin) : []
            )
            .SelectMany(made => made)
            .ToArray();
    }

    /// <summary>Runs the filter, and does some work on each month's states.</summary>
    internal static IEnumerable<T> EachMonth<T>(CaseFilter filter, int threads, Func<FilteredMonth, T> work) =>
        filter.Run().Chunk(Batch).SelectMany(batch => Replicates.Run(batch.Length, threads, i => work(batch[i])));

    /// <summary>None from a month too early to be an origin.</summary>
    internal static MonthForecast[] From(CaseFilter filter, FilteredMonth origin) =>
        filter.Cases.Counts.Take(origin.Month - filter.Cases.First + 1).ToArray() is { Length: >= FirstOrigin } seen
        && seen.Count(count => count is not null) >= CaseFilter.FewestMonths
            ? MonthForecast.After(origin.Month, filter.Project(origin, MonthForecast.MaxHorizon))
            : [];

    /// <summary>A month that is not reported, or whose reports are still arriving, is no outcome.</summary>
    internal static TrackRecord? Score(
        IEnumerable<MonthForecast> forecasts,
        MonthlyCounts cases,
        Completeness completeness
    )
    {
        var scored = forecasts
            .Where(forecast => cases[forecast.Month] is not null && completeness.ShareOf(forecast.Month) == 1)
            .GroupBy(forecast => forecast.Origin)
            .Select(made => (Forecasts: made, Baseline: BaselineForecast.Quantiles(cases, made.Key)))
            .SelectMany(made =>
                made.Forecasts.Select(forecast => new Scored(forecast, made.Baseline, cases[forecast.Month]!.Value))
            )
            .ToArray();
        return scored.Length == 0
            ? null
            : new(
                scored[0].Forecast.Origin,
                scored[^1].Forecast.Origin,
                Summarise(scored),
                [
                    .. scored
                        .GroupBy(entry => entry.Forecast.Horizon)
                        .OrderBy(same => same.Key)
                        .Select(same => new HorizonScores(same.Key, Summarise([.. same]))),
                ]
            );
    }

    private static ForecastScores Summarise(Scored[] scored) =>
        new(
            scored.Length,
            scored.Average(entry =>
                IntervalScore.Weighted(MonthForecast.Levels, entry.Forecast.Quantiles, entry.Outcome)
            ),
            scored.Average(entry => IntervalScore.Weighted(MonthForecast.Levels, entry.Baseline, entry.Outcome)),
            scored.Average(entry => entry.Forecast.Central50.Contains(entry.Outcome) ? 1.0 : 0),
            scored.Average(entry => entry.Forecast.Central90.Contains(entry.Outcome) ? 1.0 : 0)
        );

    private sealed record Scored(MonthForecast Forecast, int[] Baseline, int Outcome);
}
