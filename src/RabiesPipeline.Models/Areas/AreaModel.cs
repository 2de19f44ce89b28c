using MathNet.Numerics;
using RabiesPipeline.Statistics.Outbreaks;

namespace RabiesPipeline.Models.Areas;

/// <summary>
/// An area's cases in one month ahead: negative binomial, with a mean μ that is a weighted sum of its predictors and
/// the variance μ (1 + a + b μ).
/// </summary>
/// <param name="values">In the order of <see cref="AreaWeights"/>.</param>
internal sealed class AreaModel(double[] values)
{
    // A cluster of cases spans several months, and lasts longer where more cases are expected. So for a six-month total
    // of mean μ, a is multiplied by 2.7 μ^0.3, chosen on the real panels. It would be 1 if months were independent, and
    // 6 if they moved together.
    private const double TotalFactor = 2.7;
    private const double TotalPower = 0.3;

    private double Clustering => values[AreaWeights.Clustering];

    private double LevelDoubt => values[AreaWeights.LevelDoubt];

    public double Mean(double[] predictors)
    {
        var mean = 0.0;
        for (var k = 0; k < predictors.Length; k++)
        {
            mean += values[k] * predictors[k];
        }

        return mean;
    }

    public CountForecast Month(double mean) => new(mean, 1 + Clustering + (LevelDoubt * mean));

    /// <summary>The total of six months.</summary>
    public CountForecast Total(double mean) =>
        new(mean, 1 + (Math.Clamp(TotalFactor * Math.Pow(mean, TotalPower), 1, 6) * Clustering) + (LevelDoubt * mean));

    /// <summary>
    /// Adds the slope of a count's log-likelihood in the logarithm of each parameter to <paramref name="score"/>, and
    /// returns that log-likelihood without its term −ln(cases!).
    /// </summary>
    /// <param name="seen">The share of the cases that the count should hold. Thinning leaves the size as it is.</param>
    public double AddScore(double[] predictors, int cases, double seen, Span<double> score)
    {
        var mean = Mean(predictors);
        var expected = mean * seen;
        var size = 1 / ((Clustering / mean) + LevelDoubt);
        var logOfZero = -Math.Log(1 + (expected / size));
        var logLikelihood = size * logOfZero;
        var bySize = logOfZero + ((expected - cases) / (size + expected));
        if (cases > 0)
        {
            logLikelihood +=
                SpecialFunctions.GammaLn(size + cases)
                - SpecialFunctions.GammaLn(size)
                + (cases * Math.Log(expected / (size + expected)));
            bySize += SpecialFunctions.DiGamma(size + cases) - SpecialFunctions.DiGamma(size);
        }

        var byInverseSize = -size * size * bySize;
        var byLogClustering = byInverseSize * Clustering / mean;
        var byMean = (((cases - expected) / (1 + (expected / size))) - byLogClustering) / mean;
        for (var k = 0; k < predictors.Length; k++)
        {
            score[k] += byMean * values[k] * predictors[k];
        }

        score[AreaWeights.Clustering] += byLogClustering;
        score[AreaWeights.LevelDoubt] += byInverseSize * LevelDoubt;
        return logLikelihood;
    }
}
