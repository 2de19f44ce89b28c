using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Regression.Identification;
using RabiesPipeline.Statistics.Regression.Likelihoods;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Statistics.Tests.Regression.HardCaseTests;

namespace RabiesPipeline.Statistics.Tests.Regression;

public class LikelihoodTests
{
    [Theory]
    [InlineData(ResidualKind.Pearson, 4)]
    [InlineData(ResidualKind.Score, 4)]
    [InlineData(ResidualKind.Pearson, 150)]
    public void GLARMA_with_gaps_has_the_value_and_derivatives_of_a_plain_recursion(ResidualKind residuals, double mean)
    {
        var random = new Seed(4).Stream();
        var counts = Column(60, _ => random.NegativeBinomial(mean, 5));
        counts[0] = counts[17] = counts[18] = counts[40] = null;
        var model = new RegressionModel(Family.NegativeBinomial, counts, [])
        {
            ArLags = [1, 3],
            MaLags = [1],
            Residuals = residuals,
        };
        var likelihood = new Likelihood(model, new Basis(model, [], model.CompleteRows()));
        var point = CreateVector.Dense([Math.Log(mean), 0.2, -0.1, 0.05, 1.5]);

        var evaluation = likelihood.Evaluate(point);

        Close.To(PlainLogLikelihood(counts, residuals, point), evaluation.Value, 1e-12);
        for (var i = 0; i < point.Count; i++)
        {
            var nudge = CreateVector.Dense(point.Count, j => j == i ? 1e-5 : 0);
            var slope =
                (
                    PlainLogLikelihood(counts, residuals, point + nudge)
                    - PlainLogLikelihood(counts, residuals, point - nudge)
                ) / 2e-5;
            var bend =
                (likelihood.Evaluate(point - nudge).Gradient - likelihood.Evaluate(point + nudge).Gradient) / 2e-5;
            Close.To(slope, evaluation.Gradient[i], 1e-6, 1e-6);
            Assert.All(bend, (value, j) => Close.To(value, evaluation.Information[i, j], 1e-6, 1e-6));
        }
    }

    [Fact]
    public void Far_tails_keep_their_logarithms()
    {
        // From R: ppois(399, 1, lower.tail = FALSE, log.p = TRUE), ppois(2, 2000, log.p = TRUE) and pnorm(-50, log.p =
        // TRUE).
        Close.To(-2001.49820111859, CountRows.PoissonAtLeast(400, 0).Value, 1e-12);
        Close.To(-1985.49034226164, CountRows.PoissonAtMost(2, Math.Log(2000)).Value, 1e-12);
        Close.To(-1254.83136113942, Links.Binary(Family.Probit, 0, 50).Value, 1e-12);
    }

    [Fact]
    public void A_row_with_copies_counts_as_that_many_rows()
    {
        var random = new Seed(5).Stream();
        var x = Column(40, _ => random.Normal());
        var y = Column(40, _ => random.Below(2));
        int[] copies = [.. x.Select(_ => 1 + random.Below(4))];
        double?[] Repeated(double?[] column) =>
            [.. column.SelectMany((value, row) => Enumerable.Repeat(value, copies[row]))];

        var grouped = new RegressionModel(Family.Probit, y, [x]) { Copies = copies }.FitCleanly();
        var spread = new RegressionModel(Family.Probit, Repeated(y), [Repeated(x)]).FitCleanly();

        Close.To(spread.Bic, grouped.Bic, 1e-10);
        Assert.All(Enum.GetValues<ErrorKind>(), kind =>
            Close.To(spread.With(kind).AverageEffect(0).Error, grouped.With(kind).AverageEffect(0).Error, 1e-8)
        );
    }

    [Fact]
    public void The_jackknife_agrees_with_refitting_without_each_block()
    {
        var random = new Seed(6).Stream();
        var term = Column(240, _ => random.Normal());
        var model = new RegressionModel(
            Family.Poisson,
            Column(240, row => random.NegativeBinomial(5 * Math.Exp(0.3 * term[row]!.Value), 3)),
            [term]
        );
        double Slope(RegressionModel some) => some.FitCleanly().With(ErrorKind.Observed).Coefficient(0).Value;

        var shifts = Enumerable
            .Range(0, 12)
            .Select(block =>
                Slope(model with { Response = [.. model.Response.Select((y, row) => row / 20 == block ? null : y)] })
                - Slope(model)
            );

        Close.To(
            Math.Sqrt(11.0 / 12 * shifts.Sum(shift => shift * shift)),
            model.FitCleanly().WithJackknife(row => row / 20).Coefficient(0).Error,
            0.02
        );
    }

    [Fact]
    public void The_risk_ratio_of_a_lone_yes_or_no_term_is_that_of_the_two_by_two_table()
    {
        var fit = new RegressionModel(
            Family.Probit,
            [1, 0, 1, 0],
            [
                [1, 1, 0, 0],
            ]
        )
        {
            Copies = [10, 40, 30, 30],
        }.FitCleanly();

        var ratio = fit.With(ErrorKind.Observed).Contrast(0, null).LogRatio;

        Close.To(Math.Log(0.2 / 0.5), ratio.Value, 1e-9);
        Close.To(Math.Sqrt((1 / 10.0) - (1 / 50.0) + (1 / 30.0) - (1 / 60.0)), ratio.Error, 1e-9);
    }

    [Theory]
    [InlineData(Family.Poisson)]
    [InlineData(Family.NegativeBinomial)]
    public void Counts_in_the_millions_are_fitted(Family family)
    {
        var random = new Seed(7).Stream();
        var x = Column(100, _ => random.Normal());
        var counts = Column(100, row => Math.Round(5e6 * Math.Exp(0.5 * x[row]!.Value) * random.Gamma(400, 400)));

        Close.To(
            0.5,
            new RegressionModel(family, counts, [x]).FitCleanly().With(ErrorKind.Robust).Coefficient(0).Value,
            0.05
        );
    }

    private static double PlainLogLikelihood(double?[] counts, ResidualKind residuals, Vector<double> point)
    {
        var z = new double[counts.Length + 3];
        var e = new double[counts.Length + 3];
        var theta = Math.Exp(point[4]);
        var sum = 0.0;
        for (var t = 3; t < z.Length; t++)
        {
            z[t] = (point[1] * (z[t - 1] + e[t - 1])) + (point[2] * (z[t - 3] + e[t - 3])) + (point[3] * e[t - 1]);
            if (counts[t - 3] is { } y)
            {
                var mean = Math.Exp(point[0] + z[t]);
                e[t] = (y - mean) / (residuals == ResidualKind.Score ? mean : Math.Sqrt(mean + (mean * mean / theta)));
                sum += NegativeBinomial.PMFLn(theta, theta / (theta + mean), (int)y);
            }
        }

        return sum;
    }
}
