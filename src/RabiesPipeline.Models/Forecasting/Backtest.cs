using RabiesPipeline.Models.Calendar;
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

    public static Outcome<Backtest> Run(ForecastInputs inputs, int threads) => FromEvery(1, inputs, threads);

    /// <summary>From the first origin, and from those that follow so many months apart.</summary>
    internal static Outcome<Backtest> FromEvery(int months, ForecastInputs inputs, int threads)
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

        PastForecast?[] past =
        [
            .. EachMonth(filter.Result, threads, origin =>
                (origin.Month - cases.First + 1 - FirstOrigin) % months == 0 ? From(filter.Result, origin) : null
            ),
        ];
        return new Backtest(
            [.. past.SelectMany(made => made?.Months ?? [])],
            Score([.. past.OfType<PastForecast>()], filter.Result)
        );
    }

    /// <summary>Runs the filter, and does some work on each month's states.</summary>
    internal static IEnumerable<T> EachMonth<T>(CaseFilter filter, int threads, Func<FilteredMonth, T> work) =>
        filter.Run().Chunk(Batch).SelectMany(batch => Replicates.Run(batch.Length, threads, i => work(batch[i])));

    internal static bool IsOrigin(CaseFilter filter, Month month) =>
        filter.Cases.Between(filter.Cases.First, month)
            is { Counts.Count: >= FirstOrigin, MonthsReported: >= CaseFilter.FewestMonths };

    /// <summary>Null for a month too early to be an origin.</summary>
    internal static PastForecast? From(CaseFilter filter, FilteredMonth origin)
    {
        if (!IsOrigin(filter, origin.Month))
        {
            return null;
        }

        var ahead = filter.Project(origin, MonthForecast.MaxHorizon);
        var earlier = filter.Cases.Between(origin.Month - (Trend.Months - 1), origin.Month).Total;
        return new(origin.Month, MonthForecast.After(origin.Month, ahead), Trend.Of(ahead, _ => earlier).ChanceRising);
    }

    internal static TrackRecord? Score(IReadOnlyList<PastForecast> past, CaseFilter filter)
    {
        var scored = (
            from made in past
            let baseline = BaselineForecast.Quantiles(filter.Cases, made.Origin)
            from forecast in made.Months
            where filter.IsOutcome(forecast.Month)
            select new Scored(forecast, baseline, filter.Cases[forecast.Month]!.Value)
        ).ToArray();
        var trends =
            from made in past
            let rose = TrendRecord.Rose(filter, made.Origin)
            where rose is not null
            select (made.ChanceRising, rose.Value);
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
            )
            {
                Trend = TrendRecord.Of([.. trends]),
            };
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

/// <summary>What would have been forecast at the end of a month.</summary>
internal sealed record PastForecast(Month Origin, MonthForecast[] Months, double ChanceRising);
