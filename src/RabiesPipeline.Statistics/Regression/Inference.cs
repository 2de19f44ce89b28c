using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression.Likelihoods;

namespace RabiesPipeline.Statistics.Regression;

/// <summary>
/// A fit's coefficients, tests and marginal effects under one kind of standard error. Errors of derived figures come
/// from the delta method. A term is named by its position in the model, and must be one of <see cref="Terms"/>.
/// </summary>
public sealed class Inference
{
    private readonly RegressionFit fit;
    private readonly Matrix<double> covariance;

    internal Inference(RegressionFit fit, Matrix<double> covariance)
    {
        this.fit = fit;
        this.covariance = covariance;
    }

    /// <summary>The terms that have a finite estimate.</summary>
    public IReadOnlyList<int> Terms => fit.Design.Estimable;

    /// <summary>Null where separation leaves it no finite estimate.</summary>
    public Estimate? Intercept => fit.Design.HasIntercept ? Linear(WeightsOf(null)) : null;

    /// <summary>The AR coefficients and then the MA ones, in the order of the model's lags.</summary>
    public IReadOnlyList<Estimate> Lags => [.. LagWeights().Select(Linear)];

    /// <summary>The negative binomial's θ. Null in the other families.</summary>
    public Estimate? Theta =>
        fit.Likelihood.Dispersion is >= 0 and var last ? Delta(fit.Theta, fit.Theta * fit.Unit(last)) : null;

    /// <summary>Null without lags.</summary>
    public ChiSquareTest? WaldOfLags => fit.Model.LagCount == 0 ? null : Wald(LagWeights());

    public Estimate Coefficient(int term) => Linear(WeightsOf(term));

    /// <summary>The sum of these terms' coefficients.</summary>
    internal Estimate SumOf(IEnumerable<int> terms) =>
        Linear(terms.Select(term => WeightsOf(term)).Aggregate((a, b) => a + b));

    /// <summary>Tests that all these terms' coefficients are 0.</summary>
    public ChiSquareTest WaldOf(IEnumerable<int> terms) => Wald(terms.Select(term => WeightsOf(term)));

    /// <summary>Whether the term holds only 0 and 1, so that its effect is that of switching it on.</summary>
    public bool IsYesOrNo(int term) => fit.Rows.All(row => fit.Model.Terms[term][row.Row] is 0 or 1);

    /// <summary>
    /// The mean over rows of the slope of the fitted mean in a term, or of its change when a yes-or-no term is switched
    /// on. In GLARMA it is the effect within the month, with the serial term held.
    /// </summary>
    public Estimate AverageEffect(int term) => Effect(term, EffectRows(term));

    /// <summary>The same, for one row that holds the mean of every column.</summary>
    public Estimate EffectAtMeans(int term)
    {
        var effectRows = EffectRows(term);
        var slopes = effectRows.Select(row => row.Share * row.Slopes).Aggregate((a, b) => a + b);
        return Effect(
            term,
            [
                new(
                    1,
                    effectRows.Sum(row => row.Share * row.Value),
                    effectRows.Sum(row => row.Share * row.Predictor),
                    slopes
                ),
            ]
        );
    }

    /// <summary>
    /// Compares two average fitted means: with a term higher by a step against as it is or, without a step, with the
    /// term at 1 against 0. For counts the log of their ratio is the coefficient times the step.
    /// </summary>
    /// <param name="among">The rows to average over. Default: all.</param>
    public (Estimate LogRatio, Estimate Difference) Contrast(int term, double? step, Func<int, bool>? among = null)
    {
        var effectRows = EffectRows(term, among);
        var high = MeanAt(term, effectRows, value => (value + step) ?? 1);
        var low = MeanAt(term, effectRows, value => step is null ? 0 : value);
        return (
            Delta(Math.Log(high.Mean / low.Mean), (high.Gradient / high.Mean) - (low.Gradient / low.Mean)),
            Delta(high.Mean - low.Mean, high.Gradient - low.Gradient)
        );
    }

    /// <summary>The average fitted mean with each of some terms set to one value in every row.</summary>
    public double AverageMeanAt(IEnumerable<(int Term, double Value)> values)
    {
        var settings = values
            .Select(set => (Column: fit.Model.Terms[set.Term], Slope: Coefficient(set.Term).Value, set.Value))
            .ToList();
        double Shift(int row) => settings.Sum(set => set.Slope * (set.Value - set.Column[row]!.Value));
        return fit.Rows.Sum(row => row.Copies * Links.Mean(fit.Model.Family, row.Predictor + Shift(row.Row)).Value)
            / fit.Observations;
    }

    private static void AddTo(double[] sum, double factor, double[] values)
    {
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] += factor * values[i];
        }
    }

    private Estimate Effect(int term, List<EffectRow> effectRows)
    {
        if (IsYesOrNo(term))
        {
            var on = MeanAt(term, effectRows, _ => 1);
            var off = MeanAt(term, effectRows, _ => 0);
            return Delta(on.Mean - off.Mean, on.Gradient - off.Gradient);
        }

        var coefficient = Coefficient(term).Value;
        var slope = 0.0;
        var curvature = new double[fit.Parameters];
        foreach (var row in effectRows)
        {
            var mean = Links.Mean(fit.Model.Family, row.Predictor);
            slope += row.Share * mean.W;
            AddTo(curvature, row.Share * mean.WW, row.Slopes.AsArray());
        }

        return Delta(coefficient * slope, (slope * WeightsOf(term)) + (coefficient * CreateVector.Dense(curvature)));
    }

    private (double Mean, Vector<double> Gradient) MeanAt(
        int term,
        List<EffectRow> effectRows,
        Func<double, double> set
    )
    {
        var coefficient = Coefficient(term).Value;
        var total = 0.0;
        var direct = 0.0;
        var gradient = new double[fit.Parameters];
        foreach (var row in effectRows)
        {
            var shift = set(row.Value) - row.Value;
            var mean = Links.Mean(fit.Model.Family, row.Predictor + (shift * coefficient));
            total += row.Share * mean.Value;
            direct += row.Share * mean.W * shift;
            AddTo(gradient, row.Share * mean.W, row.Slopes.AsArray());
        }

        return (total, CreateVector.Dense(gradient) + (direct * WeightsOf(term)));
    }

    private List<EffectRow> EffectRows(int term, Func<int, bool>? among = null)
    {
        var rows = fit.Rows.FindAll(row => among?.Invoke(row.Row) ?? true);
        var total = rows.Sum(row => (double)row.Copies);
        return rows.ConvertAll(row => new EffectRow(
            row.Copies / total,
            fit.Model.Terms[term][row.Row]!.Value,
            row.Predictor,
            row.Slopes
        ));
    }

    private Vector<double> WeightsOf(int? term) =>
        term is null || Terms.Contains(term.Value)
            ? CreateVector.Dense([
                .. fit.Design.Basis.WeightsOf(term),
                .. new double[fit.Parameters - fit.Design.Basis.Size],
            ])
            : throw new ArgumentOutOfRangeException(nameof(term), term, "The term has no estimate.");

    private IEnumerable<Vector<double>> LagWeights() =>
        Enumerable.Range(fit.Design.Basis.Size, fit.Model.LagCount).Select(fit.Unit);

    private Estimate Linear(Vector<double> weights) => Delta(weights * fit.Maximum.Point, weights);

    // The gradient is scaled first, or the variance of a term in extreme units would overflow or vanish.
    private Estimate Delta(double value, Vector<double> gradient)
    {
        var size = Math.Max(gradient.AbsoluteMaximum(), double.Epsilon);
        var scaled = gradient.Map(slope => slope / size);
        return new(value, size * Math.Sqrt(Math.Max(0, scaled * covariance * scaled)));
    }

    private ChiSquareTest Wald(IEnumerable<Vector<double>> weights)
    {
        var contrasts = CreateMatrix.DenseOfRowVectors(weights);
        var values = contrasts * fit.Maximum.Point;
        return new(
            values * Maximiser.Invert((contrasts * covariance).TransposeAndMultiply(contrasts)).Inverse * values,
            values.Count
        );
    }

    /// <summary>
    /// A row's share of the observations, its value of one term, and its predictor with that predictor's gradient.
    /// </summary>
    private sealed record EffectRow(double Share, double Value, double Predictor, Vector<double> Slopes);
}
