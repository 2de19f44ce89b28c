using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// One draw straight from a seed, so that a fact about a dog can be worked out again at any time and need not be
/// stored.
/// </summary>
internal static class KeyedDraws
{
    /// <summary>On (0, 1).</summary>
    public static double Uniform(this Seed key) => ((long)(key.Value >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Mean 1.</summary>
    public static double Exponential(this Seed key) => -Math.Log(key.Uniform());
}
