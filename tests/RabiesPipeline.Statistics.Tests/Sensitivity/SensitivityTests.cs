using System.Text.Json.Nodes;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sensitivity;

namespace RabiesPipeline.Statistics.Tests.Sensitivity;

public sealed class SensitivityTests
{
    [Theory]
    [InlineData("synthetic_seir_r0")]
    [InlineData("synthetic_tied_output")]
    public void Partial_rank_correlations_match_epiR(string name)
    {
        var reference = JsonNode.Parse(File.ReadAllText(Folders.Fixture($"statistics/prcc/{name}.json")))!;
        var table = new ReferenceTable(Folders.Fixture($"statistics/prcc/{name}.csv"));
        var terms = reference["model"]!["terms"]!.AsArray().Select(term => (string)term!).ToArray();

        var found = new PartialRankCorrelation([.. terms.Select(table.Numbers)]).With(
            table.Numbers((string)reference["model"]!["response"]!)
        )!;

        var expected = reference["expected"]!;
        for (var i = 0; i < terms.Length; i++)
        {
            Close.To((double)expected["prcc"]![i]!, found[i].Value, 1e-7, what: terms[i]);
            Close.To((double)expected["adjusted_df"]!["t"]![i]!, found[i].T, 1e-7, what: terms[i]);
            Close.To((double)expected["adjusted_df"]!["p_value"]![i]!, found[i].PValue, 1e-6, what: terms[i]);
        }
    }

    [Fact]
    public void An_output_that_never_varies_has_no_correlation() =>
        Assert.Null(
            new PartialRankCorrelation([
                [1, 2, 3, 4],
            ]).With([0, 0, 0, 0])
        );

    [Fact]
    public void An_output_that_follows_one_input_exactly_gives_finite_figures()
    {
        var used = LatinHypercube.Column(100, new Seed(1));
        var idle = LatinHypercube.Column(100, new Seed(2));

        var found = new PartialRankCorrelation([used, idle]).With([.. used.Select(value => -Math.Exp(value))])!;

        Close.To(-1, found[0].Value, 1e-9);
        Close.To(0, found[1].Value, 0, 1e-6);
        Assert.True(double.IsFinite(found[0].T));
    }

    [Fact]
    public void An_input_that_never_varies_is_refused() =>
        Assert.Throws<ArgumentException>(() =>
            new PartialRankCorrelation([
                [1, 1, 1, 1],
            ])
        );

    [Fact]
    public void A_hypercube_has_one_point_in_each_part_and_unrelated_columns()
    {
        var first = LatinHypercube.Column(5000, new Seed(7).For(0));
        var second = LatinHypercube.Column(5000, new Seed(7).For(1));

        Assert.Equal(Enumerable.Range(0, 5000), first.Select(value => (int)(value * 5000)).Order());
        Close.To(0, MathNet.Numerics.Statistics.Correlation.Pearson(first, second), 0, 0.04);
    }
}
