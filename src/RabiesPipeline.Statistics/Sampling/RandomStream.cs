using System.Numerics;
using System.Runtime.CompilerServices;

namespace RabiesPipeline.Statistics.Sampling;

/// <summary>
/// Uniform random numbers from xoshiro256++ (Blackman and Vigna 2021). <see cref="Random"/> does not promise the same
/// sequence in later .NET versions, and an audit needs that. Not safe to share between threads.
/// </summary>
public sealed class RandomStream
{
    private ulong s0,
        s1,
        s2,
        s3;

    internal RandomStream(Seed seed) => Restart(seed);

    /// <summary>From here on it gives the same draws as a new stream of that seed.</summary>
    public void Restart(Seed seed)
    {
        s0 = seed.For(0).Value;
        s1 = seed.For(1).Value;
        s2 = seed.For(2).Value;
        s3 = seed.For(3).Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits()
    {
        var a = s0;
        var b = s1;
        var c = s2;
        var d = s3;
        var result = BitOperations.RotateLeft(a + d, 23) + a;
        c ^= a;
        d ^= b;
        s0 = a ^ d;
        s1 = b ^ c;
        s2 = c ^ (b << 17);
        s3 = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>Uniform on (0, 1). It is never 0 or 1, so its logarithm is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Bits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>True with the given probability.</summary>
    public bool Chance(double probability) => Uniform() < probability;
}
