using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RabiesPipeline.Statistics.Sampling.Lanes;

namespace RabiesPipeline.Statistics.Filtering;

/// <summary>
/// The particles of a bootstrap filter (Gordon, Salmond and Smith 1993). The caller moves them and sets their weights,
/// and this resamples. Every sum runs in particle order, so the width of the vector changes nothing.
/// </summary>
/// <typeparam name="TBlock">
/// A struct of <see cref="Vector{T}"/> of float fields only. It holds one particle in each lane.
/// </typeparam>
public sealed class ParticleFilter<TBlock>
    where TBlock : unmanaged
{
    /// <summary>Numbers of particles are multiples of this, the most lanes that a vector can have.</summary>
    public const int Multiple = 16;

    private readonly Vector<float>[] logWeights;
    private readonly int[] parents;
    private TBlock[] blocks,
        spare;

    public ParticleFilter(int particles)
    {
        blocks = NewBlocks(particles);
        spare = new TBlock[blocks.Length];
        logWeights = new Vector<float>[blocks.Length];
        parents = new int[particles + 1];
    }

    public Span<TBlock> Blocks => blocks;

    /// <summary>To be filled, block by block, before <see cref="Resample"/>.</summary>
    public Span<Vector<float>> LogWeights => logWeights;

    /// <summary>
    /// Systematic resampling, after which all particles have equal weight and copies of one particle are adjacent.
    /// </summary>
    /// <param name="uniform">A draw between 0 and 1.</param>
    /// <returns>
    /// The logarithm of the mean weight. That mean is an unbiased estimate of the observation's likelihood.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Resample(double uniform)
    {
        var highest = logWeights[0];
        foreach (var block in logWeights)
        {
            highest = Vector.MaxNative(highest, block);
        }

        var peak = highest[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            peak = Math.Max(peak, highest[lane]);
        }

        foreach (ref var block in LogWeights)
        {
            block = LaneMath.Exp(block - new Vector<float>(peak));
        }

        var weights = MemoryMarshal.Cast<Vector<float>, float>(LogWeights);
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight;
        }

        // Each particle marks the first place that it may fill. One without offspring is overwritten by the next, and a
        // running maximum fills the rest: no branch depends on the weights.
        Array.Clear(parents);
        var reach = uniform;
        var scale = weights.Length / total;
        for (var i = 0; i < weights.Length; i++)
        {
            parents[Math.Min(double.ConvertToIntegerNative<int>(reach), weights.Length)] = i;
            reach += weights[i] * scale;
        }

        for (int i = 0, parent = 0; i < weights.Length; i++)
        {
            var mark = parents[i] - parent;
            parents[i] = parent += mark & ~(mark >> 31);
        }

        Gather(parents, spare);
        (blocks, spare) = (spare, blocks);
        return peak + Math.Log(total / weights.Length);
    }

    /// <summary>A copy of evenly spaced particles.</summary>
    public TBlock[] Sample(int particles)
    {
        var sample = NewBlocks(particles);
        var chosen = new int[particles];
        for (var i = 0; i < particles; i++)
        {
            chosen[i] = (int)(((2L * i) + 1) * (parents.Length - 1) / (2L * particles));
        }

        Gather(chosen, sample);
        return sample;
    }

    private static TBlock[] NewBlocks(int particles) =>
        particles > 0 && particles % Multiple == 0
            ? new TBlock[particles / Vector<float>.Count]
            : throw new ArgumentOutOfRangeException(
                nameof(particles),
                particles,
                $"The number of particles must be a positive multiple of {Multiple}."
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int[] chosen, TBlock[] into)
    {
        var lanes = (uint)Vector<float>.Count;
        var floats = (uint)Unsafe.SizeOf<TBlock>() / sizeof(float);
        var source = MemoryMarshal.Cast<TBlock, float>(Blocks);
        var target = MemoryMarshal.Cast<TBlock, float>(into.AsSpan());
        for (var i = 0u; i < into.Length * lanes; i++)
        {
            var parent = (uint)chosen[i];
            var from = source.Slice((int)((parent / lanes * floats) + (parent % lanes)), (int)(floats - lanes + 1));
            var to = target.Slice((int)((i / lanes * floats) + (i % lanes)), from.Length);
            for (var field = 0; field < from.Length; field += (int)lanes)
            {
                to[field] = from[field];
            }
        }
    }
}
