namespace RabiesPipeline.Statistics.RankTests;

/// <summary>
/// An effect size for two groups which, unlike a p-value, does not depend on their size.
/// </summary>
public static class Superiority
{
    /// <summary>
    /// The chance that a value drawn from one group lies below a value drawn from the other, a tie counting half
    /// (Vargha and Delaney's A). It is 0.5 where the groups do not differ.
    /// </summary>
    public static double ChanceOfLower(IReadOnlyList<double> group, IReadOnlyList<double> other)
    {
        var rankSum = MathNet.Numerics.Statistics.Statistics.Ranks(other.Concat(group)).Take(other.Count).Sum();
        return (rankSum - (other.Count * (other.Count + 1.0) / 2)) / ((double)group.Count * other.Count);
    }
}
