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
/// The posterior of R₀, imports, the two kinds of <see cref="Noise"/>, μ and α, given a window of monthly cases. A
/// point holds each one's logarithm, in standard deviations from the middle of its starting spread.
/// </summary>
internal sealed class WindowPosterior
{
    private const int Population = 200;

    // R₀ starts wider than its prior, so that the search can find a peak that lies far out in the prior's tail.
    private const double SearchLogSd = 0.3;

    // A factor of 50 either way: these priors only keep the search among sensible numbers.
    private const double VagueLogSd = 2;
    private const double MedianImportsPerYear = 12;
    private const double MedianSize = 20;
    private const double MedianChance = 1;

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

    private enum Axis
    {
        R0,
        Imports,
        Size,
        Chance,
        BackgroundDeaths,
        RabiesDeaths,
    }

    private double R0LogSd => prior.IsUncertain ? Math.Max(SearchLogSd, prior.LogSd) : 0;

    public WindowDraw[] Draw(int count, Seed seed)
    {
        var points = new TemperedSampler(Enum.GetValues<Axis>().Length, Population, LogWeights, seed).Draw(count);
        var (members, filters) = Start(points);
        var runs = ensemble.Solve(members, problem.Threads, Through(filters));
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

    private static double Vague(double median, double deviations) => median * Math.Exp(VagueLogSd * deviations);

    private static Steering Through(PrevalenceFilter[] filters) =>
        (member, month, onsets, susceptible) => filters[member].See(month, onsets, susceptible);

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
                                Math.Min(Vague(MedianSize, point[(int)Axis.Size]), 1e7),
                                Vague(MedianChance, point[(int)Axis.Chance])
                            )
                        )
                ),
            ]
        );
    }

    private SeivMember Member(double[] point)
    {
        var r0 = Math.Min(prior.Value * Math.Exp(R0LogSd * point[(int)Axis.R0]), FitProblem.HighestR0);
        var imports = problem.Parameters.ImportsPerYear
            ?? Math.Min(Vague(MedianImportsPerYear, point[(int)Axis.Imports]), problem.Dogs.In(first));
        var rates = problem.Known.Rates(r0, imports, point[(int)Axis.BackgroundDeaths], point[(int)Axis.RabiesDeaths]);
        return new(
            rates,
            problem.Smouldering(rates, startingRabid, immuneShare(point[(int)Axis.BackgroundDeaths]), first)
        );
    }

    private double[] LogWeights(IReadOnlyList<double[]> points)
    {
        var (members, filters) = Start(points);
        return ensemble.Summarise(members, problem.Threads, Weight, Through(filters));

        double Weight(int member, double[] onsets)
        {
            var searched = points[member][(int)Axis.R0];
            var inPrior = prior.IsUncertain ? searched * R0LogSd / prior.LogSd : searched;
            return filters[member].LogLikelihood + (((searched * searched) - (inPrior * inPrior)) / 2);
        }
    }
}
