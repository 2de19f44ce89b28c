using System.Globalization;
using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Workflow.Regress;

/// <summary>One regression on a user's table.</summary>
public static class TableRegression
{
    private const double MuchDispersion = 1.5;
    private const double ExactFit = 1e-10;

    /// <exception cref="UsageException">The request contradicts itself, or names what is not there.</exception>
    /// <exception cref="RunException">The table cannot be used, or nothing can be estimated from it.</exception>
    public static RegressReport Run(RegressRequest request)
    {
        var table = TableModel.Of(request);
        var outcome = Regressions.Fit(table.Model);
        List<NamedDiagnosis> diagnoses =
        [
            .. outcome.Diagnoses.Select(found => Named(found, table, outcome.Fit is not null)),
        ];
        if (outcome.Fit is not { } fit)
        {
            throw new RunException(
                string.Join(
                    '\n',
                    diagnoses
                        .Select(found => found.Message)
                        .Reverse()
                        .Concat(table.Notes)
                        .Prepend($"{request.Table}: nothing can be estimated.")
                )
            );
        }

        var observed = fit.With(ErrorKind.Observed);
        var robust = fit.With(ErrorKind.Robust);
        var plain = Coefficients(observed, table.Model);
        var effects = Effects(observed, table.Model);

        // Robust errors come from the residuals, and a fit that passes through every row has none.
        List<Estimate?> none = [.. new Estimate?[plain.Count]];
        var (sturdy, sturdyEffects) =
            fit.PearsonChiSquare < ExactFit
                ? (none, none)
                : (Coefficients(robust, table.Model), Effects(robust, table.Model));
        return new()
        {
            Family =
                fit.Model.Family == Family.NegativeBinomial ? "negbin" : fit.Model.Family.ToString().ToLowerInvariant(),
            Model = Describe(fit.Model, table),
            Observations = fit.Observations,
            Names =
            [
                "(Intercept)",
                .. table.TermNames,
                .. table.Model.ArLags.Select(lag => $"ar{lag}"),
                .. table.Model.MaLags.Select(lag => $"ma{lag}"),
            ],
            Coefficients = Finite(plain, estimate => estimate.Value),
            StandardErrors = Finite(plain, estimate => estimate.Error),
            PValues = Finite(plain, estimate => estimate.PValue),
            RobustStandardErrors = Finite(sturdy, estimate => estimate.Error),
            RobustPValues = Finite(sturdy, estimate => estimate.PValue),
            MarginalEffects = Finite(effects, estimate => estimate.Value),
            MarginalEffectErrors = Finite(effects, estimate => estimate.Error),
            RobustMarginalEffectErrors = Finite(sturdyEffects, estimate => estimate.Error),
            Theta = observed.Theta?.Value,
            ThetaStandardError = observed.Theta?.Error,
            LogLikelihood = fit.LogLikelihood,
            Parameters = fit.Parameters,
            Aic = fit.Aic,
            Bic = fit.Bic,
            LikelihoodRatioTest = fit.LikelihoodRatioOfLags,
            WaldTest = observed.WaldOfLags,
            Diagnoses = diagnoses,
            Notes = [.. table.Notes, .. Cautions(fit, observed)],
        };
    }

    private static List<Estimate?> Coefficients(Inference inference, RegressionModel asked) =>
        [
            inference.Intercept,
            .. OfTerms(inference, asked, inference.Coefficient),
            .. inference.Lags.Count > 0 ? inference.Lags.Cast<Estimate?>() : new Estimate?[asked.LagCount],
        ];

    private static List<Estimate?> Effects(Inference inference, RegressionModel asked) =>
        [null, .. OfTerms(inference, asked, inference.AverageEffect), .. new Estimate?[asked.LagCount]];

    private static IEnumerable<Estimate?> OfTerms(
        Inference inference,
        RegressionModel asked,
        Func<int, Estimate> estimate
    ) =>
        Enumerable
            .Range(0, asked.Terms.Count)
            .Select(term => inference.Terms.Contains(term) ? estimate(term) : (Estimate?)null);

    private static List<double?> Finite(List<Estimate?> estimates, Func<Estimate, double> part) =>
        estimates.ConvertAll(entry =>
            entry is { } estimate && double.IsFinite(part(estimate)) ? part(estimate) : (double?)null
        );

    private static string Describe(RegressionModel model, TableModel table) =>
        string.Concat(
            model.Family == Family.NegativeBinomial ? "Negative-binomial" : model.Family.ToString(),
            model.LagCount > 0 ? " GLARMA" : " regression",
            $" of {table.Response}",
            table.Offset is null ? "" : $", with offset ln({table.Offset})",
            model.CensorAbove is null ? "" : $", censored at or above {model.CensorAbove}",
            model.CensorBelow is null ? "" : $", censored at or below {model.CensorBelow}",
            model.LagCount == 0 ? ""
                : model.Residuals == ResidualKind.Score ? ", on score residuals"
                : ", on Pearson residuals"
        );

    private static IEnumerable<string> Cautions(RegressionFit fit, Inference inference)
    {
        var dispersion = fit.PearsonChiSquare / Math.Max(1, fit.Observations - fit.Parameters);
        if (fit.Model is { Family: Family.Poisson, IsCensored: false } && dispersion > MuchDispersion)
        {
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"The counts vary {dispersion:0.0} times as much as a Poisson model expects, so its standard "
                    + $"errors are too small. Use the robust ones, or --family negbin."
            );
        }

        if (inference.Lags.Take(fit.Model.ArLags.Count).Sum(lag => lag.Value) >= 1)
        {
            yield return "The AR coefficients add up to 1 or more, so the series has no steady level and the "
                + "standard errors cannot be trusted.";
        }

        if (fit.Observations < 5 * fit.Parameters && fit.PearsonChiSquare >= ExactFit)
        {
            yield return $"{fit.Observations} rows are few for this model. "
                + "Its standard errors and p-values are rough, and the robust ones most of all.";
        }
    }

    private static NamedDiagnosis Named(Diagnosis found, TableModel table, bool hasFit)
    {
        List<string> terms = [.. found.Terms.Select(term => table.TermNames[term])];
        static string Listed(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));
        return new(
            found.Kind,
            terms,
            found.Rows,
            found.Kind switch
            {
                DiagnosisKind.TooFewRows =>
                    "There are too few complete rows: they must outnumber the coefficients and the longest "
                        + "lag. Supply more rows, or ask for less.",
                DiagnosisKind.AllZeroResponse => $"'{table.Response}' is zero in every row: "
                    + "there are no cases, so the data say nothing about any term.",
                DiagnosisKind.UniformResponse => table.Model.IsCount
                    ? $"Every value of '{table.Response}' is censored on the same side. Move the limit."
                    : $"'{table.Response}' is 1 in every row. Supply rows in which it is 0.",
                DiagnosisKind.ConstantColumn =>
                    $"{Listed(terms)} is constant, so it cannot be told from the intercept and is left out.",
                DiagnosisKind.CollinearColumns =>
                    $"'{terms[^1]}' is collinear with {Listed(terms.SkipLast(1))}, and is left out.",
                DiagnosisKind.Separation =>
                    $"Separation: no finite estimate exists for {Listed(terms)}. Rows predicted perfectly: "
                        + $"{found.Rows}. "
                        + (
                            hasFit
                                ? "They are set aside, and the other terms rest on the rows that remain."
                                : "Leave out what gives the response away, or supply more rows."
                        ),
                DiagnosisKind.NoOverdispersion =>
                    "There is no overdispersion: theta is infinite, so this is the Poisson fit.",
                DiagnosisKind.LagsNotConverged => "The GLARMA model did not converge, so this is the fit without lags. "
                    + "Fewer lags, or the other kind of --residuals, may converge.",
                DiagnosisKind.DispersionNotConverged =>
                    "The negative binomial did not converge, so this is the Poisson fit.",
                _ => "The model did not converge. Look for an extreme value, or try fewer terms.",
            }
        );
    }
}
