using MathNet.Numerics.Distributions;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Statistics.Estimates;

/// <summary>Two-sided confidence intervals for a mean, a share and a normal estimate.</summary>
public static class ConfidenceIntervals
{
    /// <summary>The t interval, mean ± t(n − 1) × sd / √n. Needs at least two values.</summary>
    public static Interval OfMean(IReadOnlyCollection<double> values, double level = 0.95)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Count, 2, nameof(values));
        var mean = values.Average();
        var variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1);
        var margin = StudentQuantile(UpperLevel(level), values.Count - 1) * Math.Sqrt(variance / values.Count);
        return new(mean, mean - margin, mean + margin);
    }

    /// <summary>
    /// The share, with Wilson's limits and no continuity correction: (p + z²/2n ± z √(p(1 − p)/n + z²/4n²)) / (1 +
    /// z²/n).
    /// </summary>
    public static Interval OfShare(long successes, long trials, double level = 0.95)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        ArgumentOutOfRangeException.ThrowIfNegative(successes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(successes, trials);
        var z = Normal.InvCDF(0, 1, UpperLevel(level));
        var share = (double)successes / trials;
        var adjustment = z * z / trials;
        var centre = (share + (adjustment / 2)) / (1 + adjustment);
        var margin = z * Math.Sqrt(((share * (1 - share)) + (adjustment / 4)) / trials) / (1 + adjustment);
        return new(share, successes == 0 ? 0 : centre - margin, successes == trials ? 1 : centre + margin);
    }

    /// <summary>
    /// Wald's interval, estimate ± z × its standard error, with Student's t for z where degrees of freedom are given.
    /// </summary>
    public static Interval OfEstimate(double estimate, double standardError, double level = 0.95, int? freedom = null)
    {
        var margin =
            (
                freedom is null
                    ? Normal.InvCDF(0, 1, UpperLevel(level))
                    : StudentQuantile(UpperLevel(level), freedom.Value)
            ) * standardError;
        return new(estimate, estimate - margin, estimate + margin);
    }

    private static double UpperLevel(double level) =>
        level is > 0 and < 1
            ? (1 + level) / 2
            : throw new ArgumentOutOfRangeException(nameof(level), level, "A level lies between 0 and 1.");

    // MathNet's quantile is a root search with a loose stop; one Newton step takes it to full precision.
    private static double StudentQuantile(double probability, int freedom)
    {
        var rough = StudentT.InvCDF(0, 1, freedom, probability);
        return rough - ((StudentT.CDF(0, 1, freedom, rough) - probability) / StudentT.PDF(0, 1, freedom, rough));
    }
}
