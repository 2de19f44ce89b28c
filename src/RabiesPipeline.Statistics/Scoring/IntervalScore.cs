namespace RabiesPipeline.Statistics.Scoring;

/// <summary>Scores a forecast given as quantiles.</summary>
public static class IntervalScore
{
    /// <summary>
    /// The weighted interval score, in the outcome's units; lower is better. For levels symmetric about the median it
    /// is the mean over the levels τ of 2 (1[outcome &lt; q] − τ)(q − outcome).
    /// </summary>
    public static double Weighted(IReadOnlyList<double> levels, IReadOnlyList<int> quantiles, int outcome) =>
        levels
            .Zip(quantiles, (level, quantile) => 2 * ((outcome < quantile ? 1 : 0) - level) * (quantile - outcome))
            .Average();
}
