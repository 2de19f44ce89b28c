using MathNet.Numerics.LinearAlgebra;
using RabiesPipeline.Statistics.Regression.Identification;
using RabiesPipeline.Statistics.Regression.Likelihoods;

namespace RabiesPipeline.Statistics.Regression;

/// <summary>
/// Fits a model by maximum likelihood. It begins with the simplest model, each fit starting the next: Poisson, negative
/// binomial, then the lags. Where a stage has no maximum, the one before is the result, with a diagnosis that says so.
/// </summary>
public static class Regressions
{
    // Once μ²/θ is this small beside μ in every row, θ is tending to infinity.
    private const double NoExcessVariance = 1e-6;

    /// <exception cref="ArgumentException">
    /// The model has a <see cref="RegressionModel.Conflict"/>, or data that its family cannot have.
    /// </exception>
    public static RegressionOutcome Fit(RegressionModel model)
    {
        if ((model.Conflict() ?? DataFault(model)) is { } fault)
        {
            throw new ArgumentException(fault, nameof(model));
        }

        var diagnoses = new List<Diagnosis>();
        var fit = IdentifiedDesign.Of(model, diagnoses) is { } design
            ? FitInStages(model, design, kind => diagnoses.Add(new(kind, [])))
            : null;
        return new(fit, diagnoses);
    }

    private static string? DataFault(RegressionModel model) =>
        model switch
        {
            _ when model
                    .Terms.Append(model.Exposure ?? model.Response)
                    .Any(column => column.Count != model.Response.Count) => "The columns differ in length.",
            _ when model.Response.Any(value => value is { } y && !model.Allows(y)) =>
                $"A response is not one that the {model.Family} family can have.",
            _ when model.Terms.Any(term => term.Any(value => !double.IsFinite(value ?? 0))) =>
                "A term is not a finite number.",
            _ when model.Exposure?.Any(value => value is not (null or (> 0 and < double.PositiveInfinity))) == true =>
                "An exposure is not positive.",
            _ => null,
        };

    private static RegressionFit? FitInStages(
        RegressionModel model,
        IdentifiedDesign design,
        Action<DiagnosisKind> note
    )
    {
        var overdispersed = model.Family == Family.NegativeBinomial;
        var simplest = Stage.Fit(
            model with
            {
                Family = overdispersed ? Family.Poisson : model.Family,
                ArLags = [],
                MaLags = [],
            },
            design,
            null
        );
        if (!simplest.Maximum.Converged)
        {
            note(DiagnosisKind.NotConverged);
            return null;
        }

        var wider = overdispersed ? WithDispersion(simplest, design) : null;
        var plain = wider is { Maximum.Converged: true } ? wider : simplest;
        var best = model.LagCount == 0 ? plain : WithLags(model, design, plain, simplest);
        if (best is null)
        {
            note(DiagnosisKind.LagsNotConverged);
            best = plain;
        }

        if (overdispersed && best.Likelihood.Dispersion < 0)
        {
            note(
                wider is { Maximum.Converged: false }
                    ? DiagnosisKind.DispersionNotConverged
                    : DiagnosisKind.NoOverdispersion
            );
        }

        var nestedIn = best.Likelihood.Dispersion < 0 ? simplest : plain;
        return new(best.Likelihood, design, best.Maximum.Best, nestedIn.Maximum.Best.Value);
    }

    /// <summary>
    /// The negative binomial, from θ's moment estimate at a Poisson fit. Null where θ is infinite. A few huge counts
    /// can distort that fit, or make it a local maximum, so where the search from it fails a second search starts
    /// from no slopes and θ = 1.
    /// </summary>
    private static Stage? WithDispersion(Stage poisson, IdentifiedDesign design)
    {
        var model = poisson.Likelihood.Model with { Family = Family.NegativeBinomial };
        var rows = poisson.Rows().Select(row => (row.Copies, Y: row.Response, Mean: Math.Exp(row.Predictor))).ToList();
        var excess = rows.Sum(row => row.Copies * (((row.Y - row.Mean) * (row.Y - row.Mean)) - row.Y));
        var first =
            excess > 0
                ? Stage.Fit(
                    model,
                    design,
                    [.. poisson.Point, Math.Log(rows.Sum(row => row.Copies * row.Mean * row.Mean) / excess)]
                )
                : null;
        first = first?.IsPoissonInEffect() == true ? null : first;
        if (
            first is { Maximum.Converged: true }
            || (
                first is null
                && rows.Sum(row => row.Copies * (((row.Y - row.Mean) * (row.Y - row.Mean) / row.Mean) - 1)) <= 0
            )
        )
        {
            return first;
        }

        var second = Stage.Fit(model, design, null);
        return
            second.Maximum.Converged
            && !second.IsPoissonInEffect()
            && second.Maximum.Best.Value > poisson.Maximum.Best.Value
            ? second
            : first;
    }

    private static Stage? WithLags(RegressionModel model, IdentifiedDesign design, Stage plain, Stage poisson)
    {
        Stage From(Stage start) =>
            Stage.Fit(
                model with
                {
                    Family = start.Likelihood.Model.Family,
                },
                design,
                [
                    .. start.Point.Take(design.Basis.Size),
                    .. new double[model.LagCount],
                    .. start.Point.Skip(design.Basis.Size),
                ]
            );

        var first = From(plain);
        if (plain.Likelihood.Dispersion < 0)
        {
            var wider =
                first.Maximum.Converged && model.Family == Family.NegativeBinomial
                    ? WithDispersion(first, design)
                    : null;
            return (wider ?? first) is { Maximum.Converged: true } rung ? rung : null;
        }

        if (first.Maximum.Converged && !first.IsPoissonInEffect())
        {
            return first;
        }

        // The lags can explain all the excess variance. Then θ tends to infinity, and the Poisson fit with lags is the
        // limit.
        var limit = From(poisson);
        return limit.Maximum.Converged && limit.Maximum.Best.Value >= first.Maximum.Best.Value - 1e-3 ? limit : null;
    }

    private sealed record Stage(Likelihood Likelihood, Maximum Maximum)
    {
        public Vector<double> Point => Maximum.Best.Point;

        public static Stage Fit(RegressionModel model, IdentifiedDesign design, double[]? start)
        {
            var likelihood = new Likelihood(model, design.Basis);
            return new(
                likelihood,
                Maximiser.Maximise(
                    likelihood.Evaluate,
                    start is null ? likelihood.FlatStart() : CreateVector.Dense(start)
                )
            );
        }

        public List<FittedRow> Rows() => Likelihood.RowsAt(Point);

        public bool IsPoissonInEffect() =>
            Math.Exp(Rows().Max(row => row.Predictor)) < NoExcessVariance * Likelihood.ThetaAt(Point);
    }
}
