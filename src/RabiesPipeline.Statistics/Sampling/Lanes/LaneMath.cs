using System.Numerics;
using System.Runtime.CompilerServices;

namespace RabiesPipeline.Statistics.Sampling.Lanes;

/// <summary>
/// Functions of a vector of floats, good to about one part in a million. The runtime's own use fused multiply-adds
/// where the processor has them, so their last bit depends on the machine. These use only operations that IEEE 754
/// fixes exactly.
/// </summary>
public static class LaneMath
{
    private const float Ln2 = 0.6931472f;
    private const int MantissaBits = 23;

    /// <summary>The same value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> All(float value) => new(value);

    /// <summary>e^x, with x held to ±80 so that the result is neither zero nor infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> x)
    {
        // e^x = 2^n e^r with |r| ≤ ln 2 / 2. ln 2 is split in two so that n × its first part is exact.
        x = Vector.MinNative(Vector.MaxNative(x, All(-80)), All(80));
        var n = Vector.Floor((x * (1 / Ln2)) + All(0.5f));
        var r = x - (n * 0.693359375f) + (n * 2.1219444e-4f);
        var square = r * r;
        var series =
            Line(r, 1, 1)
            + (square * (Line(r, 1f / 2, 1f / 6) + (square * (Line(r, 1f / 24, 1f / 120) + (square * (1f / 720))))));
        return series * Vector.AsVectorSingle((Vector.ConvertToInt32Native(n) + new Vector<int>(127)) << MantissaBits);
    }

    /// <summary>The natural logarithm of a positive number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = 2^n m with m between √½ and √2, and ln m = 2 atanh((m − 1) / (m + 1)).
        var bits = Vector.AsVectorInt32(x);
        var n = (bits - Vector.AsVectorInt32(All(0.70710677f))) >> MantissaBits;
        var m = Vector.AsVectorSingle(bits - (n << MantissaBits));
        var s = (m - All(1)) / (m + All(1));
        var square = s * s;
        return (Vector.ConvertToSingle(n) * Ln2)
            + (s * (Line(square, 2, 2f / 3) + (square * square * Line(square, 2f / 5, 2f / 7))));
    }

    /// <summary>
    /// The standard normal quantile, by the rational function of Abramowitz and Stegun's 26.2.23: good to 4.5e-4.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> NormalQuantile(Vector<float> level)
    {
        var t = Vector.SquareRoot(Log(Vector.MinNative(level, All(1) - level)) * -2);
        var square = t * t;
        var size =
            t
            - (
                (Line(t, 2.515517f, 0.802853f) + (square * 0.010328f))
                / (Line(t, 1, 1.432788f) + (square * Line(t, 0.189269f, 0.001308f)))
            );
        return Vector.ConditionalSelect(Vector.LessThan(level, All(0.5f)), -size, size);
    }

    /// <summary>intercept + slope × x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector<float> Line(Vector<float> x, float intercept, float slope) => All(intercept) + (x * slope);
}
