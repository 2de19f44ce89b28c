using MathNet.Numerics;
using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Statistics.RankTests;

/// <summary>Dunn's test of two groups, named by their positions.</summary>
/// <param name="Z">Positive where the second group ranks higher.</param>
/// <param name="PValue">Two-sided.</param>
/// <param name="HolmPValue">Corrected for the tests of all pairs.</param>
public sealed record DunnTest(int First, int Second, double Z, double PValue, double HolmPValue);

/// <summary>
/// The Kruskal-Wallis test that several groups come from one distribution, followed by Dunn's test of each pair.
/// </summary>
/// <param name="H">Corrected for ties. It is 0 where every value is the same.</param>
/// <param name="EpsilonSquared">H / (n − 1): the share of the variance of the ranks that lies between groups.</param>
/// <param name="Pairs">In the order (0, 1), (0, 2) ... (1, 2) ...</param>
public sealed record KruskalWallis(
    double H,
    int DegreesOfFreedom,
    double PValue,
    double EpsilonSquared,
    IReadOnlyList<double> MeanRanks,
    IReadOnlyList<DunnTest> Pairs
)
{
    public static KruskalWallis Test(IReadOnlyList<IReadOnlyList<double>> groups)
    {
        if (groups.Count < 2 || groups.Any(group => group.Count == 0 || group.Any(double.IsNaN)))
        {
            throw new ArgumentException(
                "The test needs two or more groups, each with at least one value and no NaN.",
                nameof(groups)
            );
        }

        var ranks = MathNet.Numerics.Statistics.Statistics.Ranks(groups.SelectMany(group => group));
        var meanRanks = new double[groups.Count];
        for (int group = 0, start = 0; group < groups.Count; start += groups[group++].Count)
        {
            meanRanks[group] = ranks.Skip(start).Take(groups[group].Count).Average();
        }

        // The variance of mid-ranks is C n (n + 1) / 12, so it carries the correction C for ties.
        var centre = (ranks.Length + 1) / 2.0;
        var variance = ranks.Sum(rank => (rank - centre) * (rank - centre)) / (ranks.Length - 1);
        var between = groups
            .Select((group, i) => group.Count * (meanRanks[i] - centre) * (meanRanks[i] - centre))
            .Sum();
        var h = variance > 0 ? between / variance : 0;
        var freedom = groups.Count - 1;
        var pValue = h > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, h / 2) : 1;
        return new(h, freedom, pValue, h / (ranks.Length - 1), meanRanks, Dunn(groups, meanRanks, variance));
    }

    private static DunnTest[] Dunn(IReadOnlyList<IReadOnlyList<double>> groups, double[] meanRanks, double variance)
    {
        var pairs = (
            from first in Enumerable.Range(0, groups.Count)
            from second in Enumerable.Range(first + 1, groups.Count - first - 1)
            let error = Math.Sqrt(variance * ((1.0 / groups[first].Count) + (1.0 / groups[second].Count)))
            let z = error > 0 ? (meanRanks[second] - meanRanks[first]) / error : 0
            select new DunnTest(first, second, z, SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)), 1)
        ).ToArray();
        return
        [
            .. pairs.Zip(Holm.Adjust([.. pairs.Select(pair => pair.PValue)]), (pair, corrected) =>
                pair with
                {
                    HolmPValue = corrected,
                }
            ),
        ];
    }
}
