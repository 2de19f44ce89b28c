using MathNet.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Tempering;

namespace RabiesPipeline.Models.Calibration.Fitting;

/// <summary>
/// The posterior of R₀, the starting prevalence, imports, the counts' dispersion, μ and α, given a window of monthly cases and a
/// negative-binomial likelihood. A point holds each one's logarithm, in standard deviations from the middle of its starting spread.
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

    private readonly FitProblem problem;
    private readonly MonthlyCounts window;
    private readonly Parameter prior;
    private readonly Func<double, double> immuneShare;
    private readonly double startingCases;
    private readonly (int Count, int Months)[] histogram;

    /// <param name="prior">Lognormal, or without width for a fixed R₀.</param>
    public WindowPosterior(FitProblem problem, MonthlyCounts window, Parameter prior)
    {
        (this.problem, this.window, this.prior) = (problem, window, prior);
        Ensemble = new(new(window.First.FirstDay, SeivCourse.MonthEnds(window.First, window.Last), problem.Dogs) { Pulses = problem.Pulses });
        immuneShare = problem.ImmuneShareOn(window.First.FirstDay);
        var counts = window.Counts.OfType<int>().ToArray();
        startingCases = counts.Take(3).Average() + 0.25;
        histogram = [.. counts.Where(count => count > 0).CountBy(count => count).Select(entry => (entry.Key, entry.Value)).Order()];
    }

    private enum Axis
    {
        R0,
        StartingCases,
        Imports,
        Size,
        BackgroundDeaths,
        RabiesDeaths,
    }

    public SeivEnsemble Ensemble { get; }

    private double R0LogSd => prior.IsUncertain ? Math.Max(SearchLogSd, prior.LogSd) : 0;

    /// <summary>Draws from the posterior, with the months counted for no more than they are worth.</summary>
    public SeivMember[] Draw(int count, Seed seed)
    {
        var sampler = new TemperedSampler(Enum.GetValues<Axis>().Length, Population, points => LogWeights(points, 1), seed);
        var expected = Ensemble.Summarise([Member(sampler.Best)], 1, (_, onsets) => Expected(onsets))[0];
        var worth = new Residuals(window, expected).WorthOfAMonth();
        sampler.Relax(points => LogWeights(points, worth));
        return Array.ConvertAll(sampler.Draw(count), Member);
    }

    public double[] Expected(double[] onsets) => Array.ConvertAll(onsets, rabid => rabid * problem.ReportedShare);

    private SeivMember Member(double[] point)
    {
        var r0 = Math.Min(prior.Value * Math.Exp(R0LogSd * point[(int)Axis.R0]), FitProblem.HighestR0);
        var imports = problem.Parameters.ImportsPerYear ?? Math.Min(Vague(MedianImportsPerYear, point[(int)Axis.Imports]), problem.Dogs.In(window.First));
        var rates = problem.Known.Rates(r0, imports, point[(int)Axis.BackgroundDeaths], point[(int)Axis.RabiesDeaths]);
        var immune = immuneShare(point[(int)Axis.BackgroundDeaths]);
        return new(rates, problem.Smouldering(rates, Vague(startingCases, point[(int)Axis.StartingCases]), immune, window.First));
    }

    private static double Vague(double median, double deviations) => median * Math.Exp(VagueLogSd * deviations);

    private double[] LogWeights(IReadOnlyList<double[]> points, double worth) =>
        Ensemble.Summarise([.. points.Select(Member)], problem.Threads, (i, onsets) =>
        {
            var searched = points[i][(int)Axis.R0];
            var inPrior = prior.IsUncertain ? searched * R0LogSd / prior.LogSd : searched;
            var size = Math.Min(Vague(MedianSize, points[i][(int)Axis.Size]), 1e7);
            return (worth * LogLikelihood(onsets, size)) + (((searched * searched) - (inPrior * inPrior)) / 2);
        });

    // Σ ln Γ(y + k) − ln Γ(k) + y ln(m / k) − (y + k) ln(1 + m / k), for counts y with mean m and size k, less the constant ln y!.
    private double LogLikelihood(double[] onsets, double size)
    {
        var (sum, ofSize, perOnset) = (0.0, SpecialFunctions.GammaLn(size), problem.ReportedShare / size);
        foreach (var (count, months) in histogram)
        {
            sum += months * (SpecialFunctions.GammaLn(count + size) - ofSize);
        }

        for (var month = 0; month < onsets.Length; month++)
        {
            if (window.Counts[month] is { } count)
            {
                var odds = (onsets[month] + 1e-9) * perOnset;
                sum += (count > 0 ? count * Math.Log(odds) : 0) - ((count + size) * Math.Log(1 + odds));
            }
        }

        return sum;
    }
}
