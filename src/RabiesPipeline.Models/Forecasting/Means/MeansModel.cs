using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Levels;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting.Means;

/// <summary>
/// A month's cases are negative binomial about a weighted sum of three running means of earlier ones, times the season.
/// It is linear in the counts, so it follows a rise from nothing at once, where a model of their logarithm lags. Its
/// settings are weighted by their recent likelihood.
/// </summary>
internal sealed class MeansModel
{
    // Cases a month, so that a case is possible after years of none.
    private const double Background = 0.005;

    private readonly RunningMeans[] means;
    private readonly double[] scores;

    public MeansModel()
        : this(new RunningMeans[MeansSettings.Grid.Length], new double[MeansSettings.Grid.Length]) { }

    private MeansModel(RunningMeans[] means, double[] scores)
    {
        this.means = means;
        this.scores = scores;
    }

    /// <param name="cases">Null for a month not reported, which changes nothing.</param>
    /// <param name="complete">The share of the month's reports that are in.</param>
    public MeansModel After(Month month, int? cases, double complete, Season season)
    {
        if (cases is not { } count)
        {
            return this;
        }

        var exposure = complete * Math.Exp(season.At(month.Number));
        var next = new MeansModel([.. means], [.. scores]);
        foreach (var (i, settings) in MeansSettings.Grid.Index())
        {
            if (means[i].HasCount)
            {
                var (mean, size) = means[i].Expected(settings, exposure);
                next.scores[i] =
                    (LevelPriors.ForgettingFactor * scores[i])
                    + NegativeBinomial.PMFLn(size, size / (size + mean), count);
            }

            next.means[i] = means[i].After(count, exposure, settings.Growth);
        }

        return next;
    }

    /// <summary>Paths of reported cases, months first. Each of the settings draws its weight's share of them.</summary>
    public int[][] Project(Month origin, int months, int paths, double complete, Season season, Seed seed)
    {
        int[][] cases = [.. Enumerable.Range(0, months).Select(_ => new int[paths])];
        double[] exposures =
        [
            .. Enumerable.Range(1, months).Select(ahead => complete * Math.Exp(season.At((origin + ahead).Number))),
        ];
        var best = scores.Max();
        var odds = Array.ConvertAll(scores, score => Math.Exp(score - best));
        var pathsPerOdds = paths / odds.Sum();
        var random = seed.Stream();
        var cumulativePaths = 0.5;
        var path = 0;
        foreach (var (i, settings) in MeansSettings.Grid.Index())
        {
            for (cumulativePaths += odds[i] * pathsPerOdds; path < (int)cumulativePaths && complete > 0; path++)
            {
                var running = means[i];
                for (var ahead = 0; ahead < months; ahead++)
                {
                    var (mean, size) = running.Expected(settings, exposures[ahead]);
                    cases[ahead][path] = random.NegativeBinomial(Math.Min(mean, StochasticSeiv.MostDogs), size);
                    running = running.After(cases[ahead][path], exposures[ahead], settings.Growth);
                }
            }
        }

        return cases;
    }

    /// <summary>
    /// Discounted cases over discounted exposure, which is the season times the share of reports that are in.
    /// </summary>
    private readonly record struct RunningMean(double Cases, double Exposure)
    {
        public double Rate => Exposure > 0 ? Cases / Exposure : 0;

        public RunningMean After(int cases, double exposure, double growth, double kept) =>
            new((kept * growth * Cases) + cases, (kept * Exposure) + exposure);
    }

    private readonly record struct RunningMeans(RunningMean Fast, RunningMean Middle, RunningMean Slow)
    {
        public bool HasCount => Slow.Exposure > 0;

        public RunningMeans After(int cases, double exposure, double growth) =>
            new(
                Fast.After(cases, exposure, growth, MeansSettings.Kept[0]),
                Middle.After(cases, exposure, growth, MeansSettings.Kept[1]),
                Slow.After(cases, exposure, growth, MeansSettings.Kept[2])
            );

        public (double Mean, double Size) Expected(MeansSettings settings, double exposure)
        {
            var weights = settings.Weights;
            var rate = (weights[0] * Fast.Rate) + (weights[1] * Middle.Rate) + (weights[2] * Slow.Rate);
            var mean = exposure * ((settings.Growth * rate) + Background);
            return (mean, 1 / (settings.Noise + (settings.Clustering / mean)));
        }
    }
}
