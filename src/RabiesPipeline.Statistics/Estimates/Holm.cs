namespace RabiesPipeline.Statistics.Estimates;

/// <summary>Holm's correction, which bounds the chance of any false finding among several tests.</summary>
public static class Holm
{
    /// <summary>
    /// The i-th smallest of m p-values is multiplied by m − i + 1, and none may fall below a smaller one's. The order
    /// is kept.
    /// </summary>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        var adjusted = new double[pValues.Count];
        var floor = 0.0;
        foreach (var (rank, test) in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]).Index())
        {
            adjusted[test] = floor = Math.Clamp(pValues[test] * (pValues.Count - rank), floor, 1);
        }

        return adjusted;
    }
}
