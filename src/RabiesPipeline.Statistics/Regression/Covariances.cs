using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression.Likelihoods;

namespace RabiesPipeline.Statistics.Regression;

/// <summary>Where standard errors come from.</summary>
public enum ErrorKind
{
    /// <summary>The observed information, in all the parameters together.</summary>
    Observed,

    /// <summary>The sandwich around the observed information, with no small-sample factor (HC0).</summary>
    Robust,

    /// <summary>
    /// The matrix that Fisher scoring uses in R's <c>glm</c>, <c>glm.nb</c> and <c>glarma</c>. For a censored model,
    /// the observed one.
    /// </summary>
    Scoring,

    /// <summary>The sandwich around that matrix.</summary>
    ScoringRobust,
}

/// <summary>The covariance of a fit's parameters.</summary>
internal static class Covariances
{
    public static Matrix<double> Of(RegressionFit fit, ErrorKind kind)
    {
        var bread = Maximiser
            .Invert(kind is ErrorKind.Observed or ErrorKind.Robust ? fit.Maximum.Information : ScoringInformation(fit))
            .Inverse;
        return kind is ErrorKind.Observed or ErrorKind.Scoring ? bread : bread * ScoreProducts(fit) * bread;
    }

    /// <summary>
    /// (G − 1)/G × Σ d d′ over G blocks, where d = (I − I_block)⁻¹ s_block is one Newton step towards the fit without
    /// that block. The plain sandwich keeps the whole of I there, which makes it too small wherever a block has
    /// leverage.
    /// </summary>
    public static Matrix<double> Jackknife(RegressionFit fit, Func<int, int> blockOfRow)
    {
        var blocks = fit.Rows.GroupBy(row => blockOfRow(row.Row)).ToList();
        var shifts = blocks.Select(block =>
        {
            var own = SumOfProducts(
                block.Select(row => (row.Slopes, -row.Copies * row.LogProbability.WW)),
                fit.Parameters
            );
            var score = block.Select(row => row.Copies * Score(fit, row)).Aggregate((a, b) => a + b);
            return (Maximiser.Invert(fit.Maximum.Information - own).Inverse * score, 1 - (1.0 / blocks.Count));
        });
        return SumOfProducts(shifts, fit.Parameters);
    }

    private static Matrix<double> ScoringInformation(RegressionFit fit)
    {
        var model = fit.Model;
        var overdispersedLags = model is { Family: Family.NegativeBinomial, LagCount: > 0 };
        if (overdispersedLags && model.Residuals == ResidualKind.Pearson)
        {
            return ScoreProducts(fit);
        }

        double Weight(FittedRow row) =>
            model.IsCensored || overdispersedLags ? -row.LogProbability.WW
            : fit.Variance(row.Predictor) is > 0 and var variance
                ? Math.Pow(Links.Mean(model.Family, row.Predictor).W, 2) / variance
            : 0;

        var information = SumOfProducts(fit.Rows.Select(row => (row.Slopes, row.Copies * Weight(row))), fit.Parameters);
        if (fit.Likelihood.Dispersion is >= 0 and var last)
        {
            information[last, last] = -fit.Rows.Sum(row => row.Copies * row.LogProbability.AA);
        }

        return information;
    }

    private static Matrix<double> ScoreProducts(RegressionFit fit) =>
        SumOfProducts(fit.Rows.Select(row => (Score(fit, row), (double)row.Copies)), fit.Parameters);

    private static Vector<double> Score(RegressionFit fit, FittedRow row) =>
        (row.LogProbability.W * row.Slopes) + (row.LogProbability.A * fit.Unit(fit.Likelihood.Dispersion));

    private static Matrix<double> SumOfProducts(IEnumerable<(Vector<double> Vector, double Weight)> terms, int size)
    {
        var sum = new double[size * size];
        foreach (var (vector, weight) in terms)
        {
            var values = vector.AsArray();
            for (int i = 0, cell = 0; i < size; i++)
            {
                for (var j = 0; j < size; j++, cell++)
                {
                    sum[cell] += weight * values[i] * values[j];
                }
            }
        }

        return CreateMatrix.Dense(size, size, sum);
    }
}
