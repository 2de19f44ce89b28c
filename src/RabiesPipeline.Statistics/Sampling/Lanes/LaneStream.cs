using System.Numerics;
using System.Runtime.CompilerServices;
using static RabiesPipeline.Statistics.Sampling.Lanes.LaneMath;

namespace RabiesPipeline.Statistics.Sampling.Lanes;

/// <summary>
/// Short random streams for a run of numbered replicates, one in each lane of a vector. A replicate's draws depend on
/// the seed and its own number alone, so the width of the vector changes nothing. Each draw uses up the same amount of
/// the stream whatever its parameters, and rises with them, so two simulations on one seed stay paired. The state is 32
/// bits: take a new seed for each step of a simulation.
/// </summary>
public struct LaneStream
{
    private const uint GoldenGamma = 0x9E3779B9;

    private Vector<uint> state;

    /// <param name="first">The number of the replicate in the first lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneStream(Seed seed, int first) =>
        state =
            Mix((Vector<uint>.Indices + new Vector<uint>((uint)first)) ^ new Vector<uint>((uint)seed.Value))
            + new Vector<uint>((uint)(seed.Value >> 32));

    /// <summary>Uniform on (0, 1), in steps of 2⁻²³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Uniform() =>
        (Vector.ConvertToSingle(Vector.AsVectorInt32(Bits() >>> 9)) + All(0.5f)) * (1f / (1 << 23));

    /// <summary>Mean 0, standard deviation 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Normal() => NormalQuantile(Uniform());

    /// <summary>Rate 1 and a positive shape, by Marsaglia and Tsang's rejection.</summary>
    public Vector<float> Gamma(Vector<float> shape)
    {
        // Rejections use a stream of their own, since how many there are depends on the other lanes.
        var tries = new LaneStream { state = Bits() };
        var small = Vector.LessThan(shape, All(1));
        var d = Vector.ConditionalSelect(small, shape + All(1), shape) - All(1f / 3);
        var c = All(1f / 3) / Vector.SquareRoot(d);
        var draw = Vector<float>.Zero;
        var pending = Vector<int>.AllBitsSet;
        while (pending != Vector<int>.Zero)
        {
            var x = tries.Normal();
            var root = All(1) + (c * x);
            var cube = root * root * root;
            draw = Vector.ConditionalSelect(pending, d * cube, draw);

            // Past a shape of 1,000 under one try in 30,000 is due for rejection, and a float cannot tell which.
            var accepted =
                Vector.LessThan(Log(tries.Uniform()), (x * x * 0.5f) + (d * (All(1) - cube + (Log(root) * 3))))
                | Vector.GreaterThan(d, All(1000));
            pending = Vector.AndNot(pending, accepted & Vector.GreaterThan(root, Vector<float>.Zero));
        }

        // Gamma(a) = Gamma(a + 1) × U^(1/a).
        var shrink = Uniform();
        return small == Vector<int>.Zero
            ? draw
            : Vector.ConditionalSelect(small, draw * Exp(Log(shrink) / shape), draw);
    }

    /// <summary>Whole numbers, held as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Poisson(Vector<float> mean) => LaneQuantiles.Poisson(Uniform(), mean);

    /// <summary>Whole numbers, held as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Binomial(Vector<float> trials, float probability) =>
        probability <= 0.5f
            ? LaneQuantiles.Binomial(Uniform(), trials, probability)
            : trials - LaneQuantiles.Binomial(All(1) - Uniform(), trials, 1 - probability);

    // MurmurHash3's 32-bit finaliser.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Mix(Vector<uint> bits)
    {
        bits = (bits ^ (bits >>> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >>> 13)) * 0xC2B2AE35;
        return bits ^ (bits >>> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<uint> Bits() => Mix(state += new Vector<uint>(GoldenGamma));
}
