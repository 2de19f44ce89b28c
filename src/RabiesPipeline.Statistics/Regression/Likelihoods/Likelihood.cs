using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression.Identification;

namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>
/// One row at a point: its predictor W, the gradient of W in all the parameters, and its log-probability.
/// </summary>
internal sealed record FittedRow(
    int Row,
    double Response,
    int Copies,
    double Predictor,
    Vector<double> Slopes,
    Partials LogProbability
);

/// <summary>
/// The log-likelihood of any model. Its parameters are the basis's coefficients, the AR and MA ones, and ln θ.
/// </summary>
internal sealed class Likelihood
{
    private readonly Basis basis;
    private readonly double[] responses;
    private readonly double[] offsets;
    private readonly SerialTerm? serial;

    public Likelihood(RegressionModel model, Basis basis)
    {
        Model = model;
        this.basis = basis;
        responses = [.. basis.Rows.Select(row => model.Response[row]!.Value)];
        offsets = [.. basis.Rows.Select(row => Math.Log(model.Exposure?[row] ?? 1))];
        Size = basis.Size + model.LagCount + (model.Family == Family.NegativeBinomial ? 1 : 0);
        Dispersion = model.Family == Family.NegativeBinomial ? Size - 1 : -1;
        serial = model.LagCount > 0 ? new(model, basis.Size, Size) : null;
    }

    public RegressionModel Model { get; }

    public int Size { get; }

    /// <summary>The position of ln θ, or −1 without one.</summary>
    public int Dispersion { get; }

    /// <summary>Infinite but for the negative binomial.</summary>
    public double ThetaAt(Vector<double> point) =>
        Dispersion < 0 ? double.PositiveInfinity : Math.Exp(point[Dispersion]);

    /// <summary>A start with no slopes: the overall rate for counts, and even odds otherwise.</summary>
    public Vector<double> FlatStart()
    {
        var start = CreateVector.Dense<double>(Size);
        var counts = responses.Sum(y => Math.Clamp(y, Model.CensorBelow ?? 0, Model.CensorAbove ?? double.MaxValue));
        start[0] = Model.IsCount ? Math.Log(counts / offsets.Sum(Math.Exp)) : -offsets.Average();
        return start;
    }

    public Evaluation Evaluate(Vector<double> point)
    {
        var total = Sweep(point, null);
        var information = CreateMatrix.Dense(Size, Size, (i, j) => -total.Hessian[Jet.Cell(i, j)]);
        return new(point, total.Value, CreateVector.Dense(total.Gradient), information);
    }

    public List<FittedRow> RowsAt(Vector<double> point)
    {
        var rows = new List<FittedRow>(responses.Length);
        Sweep(point, rows);
        return rows;
    }

    public Partials LogProbability(double y, double predictor, double theta) =>
        Model.Family switch
        {
            Family.Poisson when y >= Model.CensorAbove => CountRows.PoissonAtLeast(Model.CensorAbove.Value, predictor),
            Family.Poisson when y <= Model.CensorBelow => CountRows.PoissonAtMost(Model.CensorBelow.Value, predictor),
            Family.Poisson => CountRows.Poisson(y, predictor),
            Family.NegativeBinomial => CountRows.NegativeBinomial(y, predictor, theta),
            _ => Links.Binary(Model.Family, y, predictor),
        };

    private Jet Sweep(Vector<double> point, List<FittedRow>? rows)
    {
        var total = new Jet(Size);
        var predictor = new Jet(Size);
        var theta = ThetaAt(point);
        var coefficients = point.ToArray();
        serial?.Restart();
        for (var i = 0; i < responses.Length && double.IsFinite(total.Value); i++)
        {
            SetLinearPart(predictor, i, coefficients);
            if (serial?.AdvanceTo(basis.Rows[i], point) is var (z, residual))
            {
                predictor.Add(z);
                CountRows
                    .Residual(Model.Residuals, responses[i], predictor.Value, theta)
                    .AddTo(residual, predictor, Dispersion);
            }

            var probability = LogProbability(responses[i], predictor.Value, theta);
            var copies = Model.Copies?[basis.Rows[i]] ?? 1;
            probability.AddTo(total, predictor, Dispersion, copies);
            rows?.Add(
                new(
                    basis.Rows[i],
                    responses[i],
                    copies,
                    predictor.Value,
                    CreateVector.DenseOfArray(predictor.Gradient),
                    probability
                )
            );
        }

        return total;
    }

    private void SetLinearPart(Jet predictor, int i, double[] coefficients)
    {
        var values = basis.Design[i];
        var sum = offsets[i];
        for (var j = 0; j < values.Length; j++)
        {
            sum += values[j] * coefficients[j];
        }

        predictor.Clear();
        predictor.Value = sum;
        values.CopyTo(predictor.Gradient, 0);
    }
}
