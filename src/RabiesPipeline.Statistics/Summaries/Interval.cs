namespace RabiesPipeline.Statistics.Summaries;

/// <summary>A central value with its limits. The property that holds one names its level.</summary>
public readonly record struct Interval(double Value, double Low, double High)
{
    /// <summary>A value that is known, or taken as known.</summary>
    public static Interval Exactly(double value) => new(value, value, value);

    /// <summary>
    /// The median of the draws, and the central range that holds the share <paramref name="level"/> of them.
    /// </summary>
    public static Interval OfDraws(IEnumerable<double> draws, double level)
    {
        var sorted = draws.ToArray();
        Array.Sort(sorted);
        return new(Quantile(sorted, 0.5), Quantile(sorted, (1 - level) / 2), Quantile(sorted, (1 + level) / 2));
    }

    public bool Contains(double value) => value >= Low && value <= High;

    private static double Quantile(double[] sorted, double level) =>
        MathNet.Numerics.Statistics.SortedArrayStatistics.QuantileCustom(
            sorted,
            level,
            MathNet.Numerics.Statistics.QuantileDefinition.R7
        );
}
