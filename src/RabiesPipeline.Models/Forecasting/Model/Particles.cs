using System.Numerics;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>Reads one number from each particle.</summary>
internal static class Particles
{
    public static double[] Read(this ParticleBlock[] blocks, Func<ParticleBlock, Vector<float>> measure)
    {
        var values = new double[blocks.Length * Vector<float>.Count];
        for (var block = 0; block < blocks.Length; block++)
        {
            Vector.Widen(measure(blocks[block]), out var first, out var second);
            first.CopyTo(values, block * Vector<float>.Count);
            second.CopyTo(values, (block * Vector<float>.Count) + Vector<double>.Count);
        }

        return values;
    }

    /// <summary>The share of particles in which no dog infected within the site is alive.</summary>
    public static double ShareFree(this ParticleBlock[] blocks) =>
        blocks.Read(state => state.Infected).Average(infected => infected == 0 ? 1.0 : 0);
}
