using System.Numerics;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Statistics.Sampling.Lanes;

/// <summary>
/// Quantiles of counts. Small means use a sequential search of the distribution function. Large ones use the
/// Cornish-Fisher expansion with a continuity correction, whose distribution function is within 0.001 of the true one.
/// </summary>
internal static class LaneQuantiles
{
    private const float SmallMean = 6;

    // With a small mean the chance of more than this is below the step of a uniform draw.
    private const int LongestSearch = 24;

    public static Vector<float> Poisson(Vector<float> level, Vector<float> mean)
    {
        var small = Vector.LessThan(mean, All(SmallMean));
        var searched =
            small == Vector<int>.Zero ? default : Search(level & Vector.AsVectorSingle(small), Exp(-mean), mean, 0);
        return small == Vector<int>.AllBitsSet
            ? searched
            : Vector.ConditionalSelect(small, searched, Expand(level, mean, 0));
    }

    /// <param name="probability">At most one half.</param>
    public static Vector<float> Binomial(Vector<float> level, Vector<float> trials, float probability)
    {
        var mean = trials * probability;
        var odds = probability / (1 - probability);
        var small = Vector.LessThan(mean, All(SmallMean));
        var searched =
            small == Vector<int>.Zero
                ? default
                : Search(
                    level & Vector.AsVectorSingle(small),
                    Exp(trials * Log(All(1 - probability))),
                    trials * odds,
                    odds
                );
        var count =
            small == Vector<int>.AllBitsSet
                ? searched
                : Vector.ConditionalSelect(small, searched, Expand(level, mean, probability));
        return Vector.MinNative(count, trials);
    }

    // For both distributions P(k + 1) = P(k) × (ratio − k × decline) / (k + 1).
    private static Vector<float> Search(
        Vector<float> level,
        Vector<float> chanceOfNone,
        Vector<float> ratio,
        float decline
    )
    {
        var count = Vector<int>.Zero;
        var mass = chanceOfNone;
        var rest = level - chanceOfNone;
        var above = Vector.GreaterThan(rest, Vector<float>.Zero);
        for (var k = 1; k <= LongestSearch && above != Vector<int>.Zero; k++)
        {
            count -= above;
            mass *= ratio * (1f / k);
            ratio -= All(decline);
            rest -= mass;
            above &= Vector.GreaterThan(rest, Vector<float>.Zero);
        }

        return Vector.ConvertToSingle(count);
    }

    // With σ² = mean × q: mean + σz + (2 + 2p + (q − p) z²) / 6 + ((14pq − 2) z − (1 + 2pq) z³) / 72σ. The Poisson is p
    // = 0.
    private static Vector<float> Expand(Vector<float> level, Vector<float> mean, float p)
    {
        var q = 1 - p;
        var z = NormalQuantile(level);
        var spread = Vector.SquareRoot(mean * q);
        var square = z * z;
        var skew = Line(square, (1 + p) / 3, (q - p) / 6);
        var tails = z * Line(square, ((14 * p * q) - 2) / 72, -(1 + (2 * p * q)) / 72) / spread;
        return Vector.MaxNative(Vector.Floor(mean + ((spread * z) + skew + tails)), Vector<float>.Zero);
    }
}
