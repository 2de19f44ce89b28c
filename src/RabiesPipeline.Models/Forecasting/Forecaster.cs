using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// Fits the stochastic model up to the run month, and reads the present and the next six months from it.
/// </summary>
public static class Forecaster
{
    private const int FewestMonthsWithoutCase = 3;

    /// <param name="planned">The vaccination to come. Null for that of recent years.</param>
    /// <param name="published">What last month's bulletin forecast for the run month.</param>
    public static Outcome<ForecastResult> Run(
        ForecastInputs inputs,
        IReadOnlyList<Pulse>? planned,
        MonthForecast? published,
        int threads
    ) => From(CaseFilter.Of(inputs), planned, published, threads);

    internal static Outcome<ForecastResult> From(
        Outcome<CaseFilter> fitted,
        IReadOnlyList<Pulse>? planned,
        MonthForecast? published,
        int threads
    )
    {
        if (!fitted.HasResult)
        {
            return fitted.Reason;
        }

        var filter = fitted.Result;
        var cases = filter.Cases;
        var month = cases.Last;
        var months = Backtest
            .EachMonth(filter, threads, filtered =>
                (
                    Fitted: Fit(filter, filtered, filter.Completeness.ShareOf(filtered.Month)),
                    Past: filtered.Month < month ? Backtest.From(filter, filtered) : null,
                    Recent: month - filtered.Month < 2 ? filtered : null
                )
            )
            .ToArray();
        var before = months[^2].Recent!;
        var now = months[^1].Recent!;
        var ahead = filter.Project(now, MonthForecast.MaxHorizon, planned);
        var trend = Trend.Now(filter, months.Select(entry => entry.Fitted), before, ahead);
        var (exposed, rabid) = Infected(filter, now);
        var result = new ForecastResult
        {
            Month = month,
            Ahead = MonthForecast.After(month, ahead),
            AheadTotal = MonthForecast.Central90Of(
                MonthForecast.QuantilesOf([
                    .. ahead[0].Select((_, path) => int.CreateSaturating(ahead.Sum(draws => (long)draws[path]))),
                ])
            ),
            Expected = MonthForecast.After(
                before.Month,
                filter.Project(before, 1, complete: filter.Completeness.ShareOf(month))
            )[0],
            Fitted = [.. months.Select(entry => entry.Fitted)],
            Reproduction = months[^1].Fitted.Reproduction,
            ChanceRising = trend.ChanceRising,
            Trend =
                ForecastWarnings.UnreportedMonths(cases) > 0
                    ? TransmissionTrend.SteadyOrUnclear
                    : trend.Call(filter.Completeness.Provisional),
            ReportedShare = filter.Conditions.In(month).ReportedShare,
            RabidDogsInMonth = months[^1].Fitted.RabidDogs,
            RabidDogsInYear = RabidInYear(filter, now),
            ExposedNow = exposed,
            RabidNow = rabid,
            ImportsPerYear = Rounded(Range(now.States.Read(state => LaneMath.Exp(state.LogImports) * 12))),
            Stopped = MonthsWithoutCase(cases) is >= FewestMonthsWithoutCase and var clear
                ? new(clear, now.States.ShareFree())
                : null,
            Completeness = filter.Completeness,
            TrackRecord = Backtest.Score([.. months.Select(entry => entry.Past).OfType<PastForecast>()], filter),
            LastPublished = published is null ? null : new(published, cases[month]),
        };
        return result with { Warnings = [.. ForecastWarnings.Of(result, cases, filter.Conditions.In(month).Dogs)] };
    }

    private static Interval Range(IEnumerable<double> draws) => Interval.OfDraws(draws, ForecastResult.Level);

    private static Interval Rounded(Interval range, int digits = 3) =>
        new(Math.Round(range.Value, digits), Math.Round(range.Low, digits), Math.Round(range.High, digits));

    private static int MonthsWithoutCase(MonthlyCounts cases) =>
        cases.Counts.OfType<int>().Reverse().TakeWhile(count => count == 0).Count();

    private static FittedMonth Fit(CaseFilter filter, FilteredMonth filtered, double complete)
    {
        var rabid = Range(filtered.States.Read(state => state.Rabid));
        var share = filter.Conditions.In(filtered.Month).ReportedShare;
        Interval Map(Func<double, double> rising) => new(rising(rabid.Value), rising(rabid.Low), rising(rabid.High));
        return new(
            filtered.Month,
            Rounded(Map(dogs => dogs * share)),
            Rounded(Map(dogs => WithReported(dogs, filter.Cases[filtered.Month], share * complete)), 0),
            Rounded(Range(filtered.States.Read(state => filtered.Model.EffectiveReproduction(state))))
        );
    }

    // The reported dogs are certain, and only the rest are estimated, so the total never falls below the count.
    private static double WithReported(double rabid, int? cases, double share) =>
        cases + (rabid * (1 - share)) ?? rabid;

    // Summed within each particle: where cases are few most months have the median 0, and a sum of medians is too low.
    private static Interval RabidInYear(CaseFilter filter, FilteredMonth now)
    {
        var counted = filter.Cases.Between(now.Month - 11, now.Month).Total;
        var random = filter.SeedFor("year", now.Month).Stream();
        return Rounded(
            Range(
                now.States.Read(state => state.UnreportedInYear).Select(dogs => (double)counted + random.Poisson(dogs))
            ),
            0
        );
    }

    // An infected dog spends the share survival / generation of its remaining life rabid. An import enters the model
    // when it turns rabid, where the other models take it in exposed, so a generation's imports are added to the state.
    internal static (Interval Exposed, Interval Rabid) Infected(CaseFilter filter, FilteredMonth now)
    {
        var conditions = filter.Conditions.In(now.Month);
        var random = filter.SeedFor("stages", now.Month).Stream();
        var infected = now
            .States.Read(state => state.Infected)
            .Zip(now.States.Read(state => LaneMath.Exp(state.LogImports)), (local, imports) =>
                local + random.Poisson(imports * conditions.GenerationDays / Month.MeanDays)
            )
            .ToArray();
        var rabid = Array.ConvertAll(infected, dogs =>
            (double)random.Binomial((int)dogs, conditions.SurvivalDays / conditions.GenerationDays)
        );
        return (Rounded(Range(infected.Zip(rabid, (all, ill) => all - ill)), 0), Rounded(Range(rabid), 0));
    }
}
