using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Drivers.Fitting;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Areas.Simulated;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Models.Tests.Drivers;

public class AreaDriversTests
{
    [Fact]
    public void Planted_effects_of_immunity_and_of_a_driver_are_found_and_none_of_the_neighbours()
    {
        var data = new SyntheticPanel
        {
            Introductions = 0.8,
            PerTenthImmune = 0.85,
            PerMarket = 1.3,
        }.Draw(1);

        var effects = Run(data)!.Result!.Effects;

        Assert.Equal(
            [
                (new Term(TermKind.ImmuneShare, Lag: 1), Finding.Lower),
                (new Term(TermKind.NeighboursImmuneShare, Lag: 1), Finding.Unclear),
                (new Term(TermKind.ImmuneShareInAndAround, Lag: 1), Finding.Lower),
                (new Term(TermKind.Column, "market", 1), Finding.Higher),
            ],
            effects.Select(effect => (effect.Term, effect.Finding))
        );
        Assert.Equal(0.85, effects[0].Ratio.Value, 0.04);
        Assert.Equal(effects[0].Ratio.Value * effects[1].Ratio.Value, effects[2].Ratio.Value, 9);
        Assert.True(effects[3].Ratio.Contains(1.3));
    }

    [Fact]
    public void There_is_no_regression_by_area_where_nothing_differs_between_areas_or_cases_are_few()
    {
        var data = new SyntheticPanel
        {
            Areas = 4,
            Months = 48,
            Introductions = 0.02,
        }.Draw(1);

        Assert.Null(Run(data with { Campaigns = [data.Campaigns[0] with { Area = null }] }));
        Assert.Equal("drivers.areas.tooFewData", Run(data)!.Reason?.Key);
    }

    // The answers are those of area_regression.R, which refits the model without each cluster in turn. Ours takes one
    // Newton step towards each of those fits.
    [Fact]
    public void The_fit_and_its_clustered_errors_match_R()
    {
        var table = new ReferenceTable(Folders.Fixture("areas/synthetic-design.csv"));
        var answer = new ReferenceTable(Folders.Fixture("areas/synthetic-answer.csv"));
        double?[] Column(string name) => [.. table.Numbers(name).Select(value => (double?)value)];
        var areas = Column("area");
        var blocks = Column("block");
        var estimates = answer.Numbers("estimate").ToArray();

        var fit = Regressions
            .Fit(new(Family.NegativeBinomial, Column("cases"), [.. estimates.Select((_, term) => Column($"x{term}"))]))
            .Fit!;
        var errors = AreaRegression.ErrorsOf(fit, row => (int)areas[row]!, row => (int)blocks[row]!);

        Assert.All(estimates.Index(), term =>
            Assert.Equal(term.Item, errors[0].Errors.Coefficient(term.Index).Value, 1e-5)
        );
        Assert.All(estimates.Index().TakeLast(2), term =>
        {
            Assert.Equal(
                1,
                errors[1].Errors.Coefficient(term.Index).Error / answer.Numbers("by_area").ElementAt(term.Index),
                0.05
            );
            Assert.Equal(
                1,
                errors[2].Errors.Coefficient(term.Index).Error / answer.Numbers("by_block").ElementAt(term.Index),
                0.05
            );
        });
    }

    private static Notices.Outcome<AreaDrivers>? Run(SiteData data) => AreaRegression.Run(new(data, new()), new());
}
