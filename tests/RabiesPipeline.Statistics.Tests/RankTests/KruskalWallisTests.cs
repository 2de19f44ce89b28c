using System.Text.Json;
using RabiesPipeline.Statistics.RankTests;

namespace RabiesPipeline.Statistics.Tests.RankTests;

public class KruskalWallisTests
{
    [Fact]
    public void Tied_and_unequal_groups_match_R() =>
        MatchesR(Folders.Fixture("statistics/kruskal_dunn"), "synthetic_scenarios");

    [Fact]
    public void The_insect_sprays_match_R() =>
        MatchesR(Folders.Shared("reference/statistics/kruskal_dunn"), "insect_sprays");

    [Fact]
    public void Groups_of_one_repeated_value_do_not_differ()
    {
        var test = KruskalWallis.Test([
            [0, 0, 0],
            [0, 0],
        ]);

        Assert.Equal((0, 1, 0), (test.H, test.PValue, test.EpsilonSquared));
        Assert.Equal(new DunnTest(0, 1, 0, 1, 1), Assert.Single(test.Pairs));
    }

    [Fact]
    public void An_empty_group_is_refused() =>
        Assert.Throws<ArgumentException>(() =>
            KruskalWallis.Test([
                [1, 2],
                [],
            ])
        );

    [Fact]
    public void The_chance_of_a_lower_value_counts_every_pair_and_half_of_the_ties()
    {
        double[] group = [1, 3, 3, 8],
            other = [3, 4, 0];
        var counted = group
            .SelectMany(a =>
                other.Select(b =>
                    a < b ? 1
                    : a == b ? 0.5
                    : 0
                )
            )
            .Average();

        Close.To(counted, Superiority.ChanceOfLower(group, other), 1e-12);
    }

    private static void MatchesR(string folder, string name)
    {
        var table = new ReferenceTable(Path.Combine(folder, name + ".csv"));
        using var json = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, name + ".json")));
        var expected = json.RootElement.GetProperty("expected");
        var rows = Enumerable
            .Range(0, table.Count)
            .ToLookup(row => table.Text(row, "group"), row => table.Number(row, "value"));

        var test = KruskalWallis.Test([
            .. expected.GetProperty("groups").EnumerateArray().Select(group => rows[group.GetString()!].ToArray()),
        ]);

        Close.To(expected.GetProperty("h").GetDouble(), test.H, 1e-10);
        Close.To(expected.GetProperty("p_value").GetDouble(), test.PValue, 1e-8);
        Assert.Equal(expected.GetProperty("df").GetInt32(), test.DegreesOfFreedom);
        AllClose(expected.GetProperty("mean_ranks"), test.MeanRanks);
        AllClose(expected.GetProperty("dunn").GetProperty("z"), test.Pairs.Select(pair => pair.Z));
        AllClose(expected.GetProperty("dunn").GetProperty("p_value"), test.Pairs.Select(pair => pair.PValue));
        AllClose(expected.GetProperty("dunn").GetProperty("p_holm"), test.Pairs.Select(pair => pair.HolmPValue));
    }

    private static void AllClose(JsonElement expected, IEnumerable<double> actual)
    {
        Assert.Equal(expected.GetArrayLength(), actual.Count());
        Assert.All(expected.EnumerateArray().Zip(actual), pair => Close.To(pair.First.GetDouble(), pair.Second, 1e-8));
    }
}
