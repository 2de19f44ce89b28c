using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Forecasting.Means;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class TrendTests
{
    [Fact]
    public void A_path_with_as_many_cases_as_before_is_neither_a_rise_nor_a_fall() =>
        Assert.Equal(
            new(0, 0.5),
            Trend.Of(
                [
                    [0, 1, 2, 0],
                    [0, 1, 1, 3],
                ],
                _ => 3
            )
        );

    [Fact]
    public void Chances_are_scored_by_fifths_and_against_the_best_constant()
    {
        var record = TrendRecord.Of([(0.1, false), (0.1, false), (0.5, false), (1, true)])!;

        Close.To((0.01 + 0.01 + 0.25) / 4, record.Brier, 1e-12);
        Close.To(0.25 * 0.75, record.ConstantBrier, 1e-12);
        Assert.Equal([new(0, 2, 0.1, 0), new(0.4, 1, 0.5, 0), new(0.8, 1, 1, 1)], record.Bins);
    }

    [Fact]
    public void Reports_still_to_come_are_not_taken_for_a_rise()
    {
        var inputs = Counts.Inputs([.. Counts.Flat(100, 28), 50, 10]) with
        {
            Particles = 2048,
            Completeness = new(
                DelayEvidence.ReportDates,
                [new(Counts.First + 28, 0.5), new(Counts.First + 29, 0.1)],
                false
            ),
        };

        Assert.InRange(Forecaster.Run(inputs, null, null, 1).Result!.ChanceRising, 0.3, 0.65);
    }

    [Fact]
    public void The_means_model_keeps_a_steady_rate_through_incomplete_months_and_follows_a_rise_from_nothing()
    {
        static double Next(IEnumerable<(int Cases, double Complete)> months) =>
            months
                .Aggregate(new MeansModel(), (model, month) =>
                    model.After(Counts.First, month.Cases, month.Complete, default)
                )
                .Project(Counts.First, 1, 4000, 1, default, new(1))[0]
                .Average();

        Close.To(
            Next(Enumerable.Repeat((40, 1.0), 26)),
            Next([.. Enumerable.Repeat((40, 1.0), 24), (10, 0.25), (2, 0.05)]),
            0.03
        );
        Assert.InRange(Next([.. Enumerable.Repeat((0, 1.0), 36), (2, 1), (5, 1), (9, 1)]), 4, 9);
    }
}
