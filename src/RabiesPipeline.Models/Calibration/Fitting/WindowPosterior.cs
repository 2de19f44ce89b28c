using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Tempering;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>One draw from the posterior, followed through the window.</summary>
/// <param name="Expected">The reported cases that it expected in each month, from the months before.</param>
/// <param name="End">The state after the last month.</param>
internal sealed record WindowDraw(SeivRates Rates, double[] Expected, SeivState End);

/// <summary>
/// The posterior of R₀, imports, the two kinds of <see cref="CountNoise"/>, μ and α, given a window of monthly cases. A
/// point holds each one's logarithm, in standard deviations from the mean of its starting distribution.
/// </summary>
internal sealed class WindowPosterior
{
    private const int Population = 200;

    // R₀ starts wider than its prior, so that the search can find a peak that lies far out in the prior's tail.
    private const double SearchLogSd = 0.3;

    private readonly FitProblem problem;
    private readonly Month first;
    private readonly int?[] counts;
    private readonly double[] seenShares;
    private readonly Parameter prior;
    private readonly SeivEnsemble ensemble;
    private readonly Func<double, double> immuneShare;
    private readonly double startingRabid;

    /// <param name="prior">Lognormal, or without width for a fixed R₀.</param>
    public WindowPosterior(FitProblem problem, MonthlyCounts window, Parameter prior)
    {
        this.problem = problem;
        this.prior = prior;
        first = window.First;
        counts = [.. window.Counts];
        seenShares = [.. window.Months.Select(problem.SeenShare)];
        ensemble = new(
            new(first.FirstDay, SeivCourse.MonthEnds(first, window.Last), problem.Dogs) { Pulses = problem.Pulses }
        );
        immuneShare = problem.ImmuneShareOn(first.FirstDay);
        startingRabid = (counts.OfType<int>().Take(3).Average() + 0.25) / problem.ReportedShare;
    }

    private enum FittedQuantity
    {
        R0,
        Imports,
        ReportSize,
        ProcessNoise,
        BackgroundDeaths,
        RabiesDeaths,
    }

    private double R0LogSd => prior.IsUncertain ? Math.Max(SearchLogSd, prior.LogSd) : 0;

    public WindowDraw[] Draw(int count, Seed seed)
    {
        var points = new TemperedSampler(Enum.GetValues<FittedQuantity>().Length, Population, LogWeights, seed).Draw(
            count
        );
        var (members, filters) = Start(points);
        var runs = ensemble.Solve(members, problem.Threads, CorrectionBy(filters));
        var random = seed.For("prevalence").Stream();
        return
        [
            .. runs.Select(
                (run, i) =>
                    new WindowDraw(
                        members[i].Rates,
                        [.. run.Onsets.Zip(seenShares, (onsets, share) => onsets * share)],
                        run.States[^1].WithInfectedTimes(filters[i].Variance * random.Gamma(1 / filters[i].Variance))
                    )
            ),
        ];
    }

    private static double Vague(double median, double deviations) =>
        median * Math.Exp(CalibrationPriors.VagueLogSd * deviations);

    private static PrevalenceCorrection CorrectionBy(PrevalenceFilter[] filters) =>
        (member, month, onsets, susceptible) => filters[member].Observe(month, onsets, susceptible);

    private (SeivMember[] Members, PrevalenceFilter[] Filters) Start(IReadOnlyList<double[]> points)
    {
        var members = points.Select(Member).ToArray();
        return (
            members,
            [
                .. points.Select(
                    (point, i) =>
                        new PrevalenceFilter(
                            counts,
                            seenShares,
                            members[i].Rates,
                            new(
                                Math.Min(
                                    Vague(CalibrationPriors.ReportSizeMedian, point[(int)FittedQuantity.ReportSize]),
                                    1e7
                                ),
                                Vague(CalibrationPriors.ProcessNoiseMedian, point[(int)FittedQuantity.ProcessNoise])
                            )
                        )
                ),
            ]
        );
    }

    private SeivMember Member(double[] point)
    {
        var r0 = Math.Min(prior.Value * Math.Exp(R0LogSd * point[(int)FittedQuantity.R0]), CalibrationPriors.HighestR0);
        var imports = problem.Parameters.ImportsPerYear
            ?? Math.Min(
                Vague(CalibrationPriors.ImportsPerYearMedian, point[(int)FittedQuantity.Imports]),
                problem.Dogs.In(first)
            );
        var rates = problem.Known.Rates(
            r0,
            imports,
            point[(int)FittedQuantity.BackgroundDeaths],
            point[(int)FittedQuantity.RabiesDeaths]
        );
        return new(
            rates,
            problem.SteadyState(rates, startingRabid, immuneShare(point[(int)FittedQuantity.BackgroundDeaths]), first)
        );
    }

    private double[] LogWeights(IReadOnlyList<double[]> points)
    {
        var (members, filters) = Start(points);
        return ensemble.Summarise(members, problem.Threads, Weight, CorrectionBy(filters));

        double Weight(int member, double[] onsets)
        {
            var searched = points[member][(int)FittedQuantity.R0];
            var inPrior = prior.IsUncertain ? searched * R0LogSd / prior.LogSd : searched;
            return filters[member].LogLikelihood + (((searched * searched) - (inPrior * inPrior)) / 2);
        }
    }
}
