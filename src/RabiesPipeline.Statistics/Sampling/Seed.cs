namespace RabiesPipeline.Statistics.Sampling;

/// <summary>
/// A node in a tree of random streams. Each use of randomness derives its own seed by name or number, so neither the
/// order of work nor the number of threads can change what is drawn.
/// </summary>
public readonly record struct Seed(ulong Value)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>The seed of a numbered replicate.</summary>
    public Seed For(long index) => new(Mix(Mix(Value + GoldenGamma) + (GoldenGamma * (ulong)(index + 1))));

    /// <summary>The seed of a named purpose.</summary>
    public Seed For(string purpose) => purpose.Aggregate(For(-purpose.Length - 2L), (seed, letter) => seed.For(letter));

    /// <summary>A stream that starts from this seed. The same seed always gives the same draws.</summary>
    public RandomStream Stream() => new(this);

    // The SplitMix64 finaliser (Steele, Lea and Flood 2014): a bijection in which every input bit moves every output
    // bit.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
