using MathNet.Numerics.Statistics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>
/// R₀ where rabies was already present: the last 72 months under a prior. Few cases cannot tell a low R₀ with many
/// imports from a high one with few, so each earlier 72 months is fitted first and moves the prior for the next.
/// </summary>
internal sealed class EndemicFit(FitProblem problem, Parameter setPrior)
{
    private const int WindowMonths = 72;
    private const int FewestMonths = 12;
    private const int EarlierWindows = 3;
    private const int EarlierDraws = 400;

    // Where the interval keeps this share of the prior's width, the cases add little.
    private const double NearlyAsWide = 0.8;

    public TransmissionEstimate Run()
    {
        var prior = problem.Parameters.R0 is { } set ? Parameter.Given(set, set) : PriorAfterHistory();
        if (Window(0) is { } window)
        {
            return Fit(window, prior);
        }

        return prior.Source switch
        {
            ParameterSource.Fixed => RecentLevel.Estimate(problem, prior, null),
            ParameterSource.Estimated => RecentLevel.Estimate(problem, prior, new Notice("calibrate.fromEarlierYears")),
            _ => RecentLevel.Estimate(
                problem,
                problem.Known.PreciseFirstGuess ?? prior,
                new Notice("calibrate.tooFewCases")
                    .WithCount("cases", FitProblem.FewestCases)
                    .WithCount("months", FewestMonths)
                    .WithPhrase("source", R0Source(problem.Known))
            ),
        };
    }

    /// <summary>Names what R₀ is where it cannot be fitted.</summary>
    public static Notice R0Source(DirectEstimates known) =>
        known.PreciseFirstGuess is null ? new("calibrate.r0Assumed") : new("calibrate.r0FromBites");

    // From its first reported month. Null where it holds too little to fit.
    private MonthlyCounts? Window(int back)
    {
        var last = problem.Cases.Last - (back * WindowMonths);
        var months = problem.Cases.Between(last - (WindowMonths - 1), last);
        var reported = months.Months.Where(month => months[month] is not null).ToArray();
        return reported.Length >= FewestMonths && months.Total >= FitProblem.FewestCases
            ? months.Between(reported[0], last)
            : null;
    }

    private Parameter PriorAfterHistory()
    {
        var shift = 0.0;
        var logSd = setPrior.LogSd;
        var months = 0;
        Parameter Current() =>
            months == 0
                ? setPrior
                : Parameter.Lognormal(setPrior.Value * Math.Exp(shift), logSd, ParameterSource.Estimated, months);

        for (var back = EarlierWindows; back > 0; back--)
        {
            if (Window(back) is { } window)
            {
                var draws = new WindowPosterior(problem, window, Current()).Draw(EarlierDraws, problem.Seed.For(back));
                (shift, logSd) = draws.Select(draw => Math.Log(draw.Rates.R0 / setPrior.Value)).MeanStandardDeviation();
                months += window.MonthsReported;
            }

            const double Rho = CalibrationPriors.R0Autocorrelation;
            shift = Rho * shift;
            logSd = double.Hypot(Rho * logSd, Math.Sqrt(1 - (Rho * Rho)) * setPrior.LogSd);
        }

        return Current();
    }

    private TransmissionEstimate Fit(MonthlyCounts window, Parameter prior)
    {
        var drawn = new WindowPosterior(problem, window, prior).Draw(FitProblem.DrawCount, problem.Seed.For(0));
        var curve = window
            .Months.Select(
                (month, i) => new MonthEstimate(month, Interval.OfDraws(drawn.Select(draw => draw.Expected[i]), 0.95))
            )
            .ToArray();
        var fit = new Residuals(window, [.. curve.Select(month => month.Estimate.Value)]).ToFit(
            FitMethod.NegativeBinomial,
            curve
        );
        var r0 = prior.IsUncertain ? Parameter.OfDraws(drawn.Select(draw => draw.Rates.R0), fit.Months) : prior;
        var imports = problem.Parameters.ImportsPerYear is { } set
            ? Parameter.Given(set, set)
            : Parameter.OfDraws(drawn.Select(draw => draw.Rates.ImportsPerYear), fit.Months);
        if (prior.IsUncertain)
        {
            fit = fit with
            {
                Prior = prior,
                AddsLittleToPrior = r0.LogSd > NearlyAsWide * prior.LogSd,
                IsOnBound = r0.High >= CalibrationPriors.HighestR0,
            };
        }

        return new(
            r0,
            imports,
            fit,
            problem.OneIfFixed([.. drawn.Select(draw => CalibrationDraw.Of(draw.Rates, draw.End))]),
            []
        );
    }
}
