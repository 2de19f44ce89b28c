using System.Numerics;
using System.Runtime.CompilerServices;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Statistics.Filtering;

/// <summary>The likelihood of one count under a vector of particles.</summary>
public static class LaneLikelihood
{
    /// <summary>
    /// The logarithm of the negative binomial probability of y, with variance mean + mean² / size:
    /// ln Γ(y + size) − ln Γ(size) − ln y! + size ln(size / (size + mean)) + y ln(mean / (size + mean)).
    /// </summary>
    /// <param name="mean">Positive.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> NegativeBinomial(int count, Vector<float> mean, Vector<float> size)
    {
        // With Stirling's formula the large terms cancel algebraically. In floats their rounding error would exceed the
        // result.
        var y = All(count);
        var ratio = (size + y) / (size + mean);
        var zero = size * Log(size / (size + mean));
        return count == 0
            ? zero
            : (size * Log(ratio))
                + (y * Log(ratio * mean / y))
                + (Log(size / ((size + y) * y * (2 * MathF.PI))) * 0.5f)
                + StirlingError(size + y)
                - StirlingError(size)
                - StirlingError(y);
    }

    // ln Γ(x) − ((x − ½) ln x − x + ½ ln 2π), by the start of Stieltjes' continued fraction: within 0.003 from x = ½,
    // and 0.0002 from 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> StirlingError(Vector<float> x)
    {
        var square = x * x;
        return Line(square, 53f / 2520, 1f / 12) / (x * Line(square, 2f / 7, 1));
    }
}
