using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression.Identification;
using RabiesPipeline.Statistics.Regression.Likelihoods;

namespace RabiesPipeline.Statistics.Regression;

/// <summary>
/// A maximum of a model's likelihood. Its coefficients come with their errors, from <see cref="With"/>.
/// </summary>
public sealed class RegressionFit
{
    internal RegressionFit(
        Likelihood likelihood,
        IdentifiedDesign design,
        Evaluation maximum,
        double logLikelihoodWithoutLags
    )
    {
        Likelihood = likelihood;
        Design = design;
        Maximum = maximum;
        Rows = likelihood.RowsAt(maximum.Point);
        Observations = Rows.Sum(row => (long)row.Copies);
        LikelihoodRatioOfLags =
            Model.LagCount == 0 ? null : new(2 * (LogLikelihood - logLikelihoodWithoutLags), Model.LagCount);
    }

    /// <summary>The model that was fitted. It is simpler than the one asked for where a diagnosis says so.</summary>
    public RegressionModel Model => Likelihood.Model;

    public long Observations { get; }

    /// <summary>All that were estimated, θ included.</summary>
    public int Parameters => Likelihood.Size;

    public double LogLikelihood => Maximum.Value;

    public double Aic => (2 * Parameters) - (2 * LogLikelihood);

    public double Bic => (Parameters * Math.Log(Observations)) - (2 * LogLikelihood);

    /// <summary>Against the plain regression of the same family, with its own θ. Null without lags.</summary>
    public ChiSquareTest? LikelihoodRatioOfLags { get; }

    /// <summary>
    /// The rows used, in order. A censored row's mean and residual are those of the uncensored count.
    /// </summary>
    public IEnumerable<Prediction> Predictions => Rows.Select(Predict);

    /// <summary>Twice the gap to a model that fits every row exactly, at the same θ.</summary>
    public double Deviance =>
        2
        * (
            Rows.Sum(row =>
                Model.OpenSide(row.Row) != 0
                    ? 0
                    : row.Copies * Likelihood.LogProbability(row.Response, Math.Log(row.Response), Theta).Value
            ) - LogLikelihood
        );

    public double PearsonChiSquare => Rows.Sum(row => row.Copies * Math.Pow(Predict(row).Residual, 2));

    internal Likelihood Likelihood { get; }

    internal IdentifiedDesign Design { get; }

    internal Evaluation Maximum { get; }

    internal List<FittedRow> Rows { get; }

    internal double Theta => Likelihood.ThetaAt(Maximum.Point);

    public Inference With(ErrorKind errors) => new(this, Covariances.Of(this, errors));

    /// <summary>
    /// Robust errors that let the rows of one block depend on one another, and that hold in short series.
    /// </summary>
    public Inference WithJackknife(Func<int, int> blockOfRow) => new(this, Covariances.Jackknife(this, blockOfRow));

    internal double Variance(double predictor)
    {
        var mean = Links.Mean(Model.Family, predictor).Value;
        return mean * (Model.IsCount ? 1 + (mean / Theta) : Links.Mean(Model.Family, -predictor).Value);
    }

    internal Vector<double> Unit(int parameter) => CreateVector.Dense(Parameters, i => i == parameter ? 1.0 : 0);

    private Prediction Predict(FittedRow row)
    {
        var mean = Links.Mean(Model.Family, row.Predictor).Value;
        return new(
            row.Row,
            mean,
            row.Response == mean ? 0 : (row.Response - mean) / Math.Sqrt(Variance(row.Predictor))
        );
    }
}

/// <param name="Row">The row of the model's data, from 0.</param>
/// <param name="Mean">The fitted count or probability. In GLARMA it is given the earlier rows.</param>
/// <param name="Residual">Pearson's.</param>
public readonly record struct Prediction(int Row, double Mean, double Residual);
