using System.Text.Json.Nodes;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Tests.Estimates;

namespace RabiesPipeline.Statistics.Tests.Regression;

/// <summary>
/// Builds the model of a reference case, and holds a fit against its answers at their stated tolerances.
/// </summary>
internal static class ReferenceModels
{
    public static string[] TermNames(this ReferenceCase reference) =>
        [.. reference.Model["terms"]!.AsArray().Select(term => (string)term!)];

    public static RegressionModel ToModel(this ReferenceCase reference)
    {
        var model = reference.Model;
        double?[] Column(string header) => [.. reference.Table.Numbers(header).Cast<double?>()];
        var family = (string?)(model["family"] ?? model["link"]) switch
        {
            "negative_binomial" => Family.NegativeBinomial,
            "probit" => Family.Probit,
            "logit" => Family.Logit,
            _ => Family.Poisson,
        };
        return new(family, Column((string)model["response"]!), [.. reference.TermNames().Select(Column)])
        {
            Exposure = (string?)model["offset_log_of"] is { } offset ? Column(offset) : null,
            CensorAbove = (int?)model["right_censored_at_or_above"],
            CensorBelow = (int?)model["left_censored_at_or_below"],
            ArLags = [.. ReferenceCase.Numbers(model["ar_lags"]).Select(lag => (int)lag)],
            MaLags = [.. ReferenceCase.Numbers(model["ma_lags"]).Select(lag => (int)lag)],
            Residuals = (string?)model["residuals"] == "score" ? ResidualKind.Score : ResidualKind.Pearson,
        };
    }

    public static RegressionFit FitCleanly(this RegressionModel model)
    {
        var outcome = Regressions.Fit(model);
        Assert.Empty(outcome.Diagnoses);
        return outcome.Fit!;
    }

    public static List<Estimate> Coefficients(this Inference inference) =>
        [inference.Intercept!.Value, .. inference.Terms.Select(inference.Coefficient), .. inference.Lags];

    /// <summary>Values within 1e-5 of their standard error, and errors within 1e-5 of themselves.</summary>
    public static void Match(JsonNode? values, JsonNode? errors, IEnumerable<Estimate> actual, double errorFactor = 1)
    {
        var estimates = actual.ToList();
        ReferenceCase.AllClose(errors, estimates.Select(estimate => estimate.Error * errorFactor), 1e-5);
        Assert.All(ReferenceCase.Numbers(values), (value, i) =>
            Close.To(value, estimates[i].Value, 0, 1e-5 * estimates[i].Error, values!.GetPath())
        );
    }

    public static void MatchScores(JsonNode expected, RegressionFit fit)
    {
        Close.To((double)expected["log_likelihood"]!, fit.LogLikelihood, 0, 1e-6, "log-likelihood");
        Close.To((double?)expected["aic"] ?? fit.Aic, fit.Aic, 0, 1e-6, "AIC");
        Close.To((double?)expected["bic"] ?? fit.Bic, fit.Bic, 0, 1e-6, "BIC");
    }
}
