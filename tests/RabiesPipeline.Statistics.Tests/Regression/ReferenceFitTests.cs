using System.Text.Json.Nodes;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Tests.Estimates;
using static RabiesPipeline.Statistics.Tests.Regression.ReferenceModels;

namespace RabiesPipeline.Statistics.Tests.Regression;

public class ReferenceFitTests
{
    public static TheoryData<string> Counts =>
        ReferenceCase.Names(
            "glm",
            "fatalities_negbin_offset",
            "insurance_poisson_offset",
            "quine_negbin",
            "quine_poisson"
        );

    public static TheoryData<string> Censored => ReferenceCase.Names("censored_poisson", "polio_right");

    public static TheoryData<string> Binary => ReferenceCase.Names("binary", "birthwt_logit", "birthwt_probit");

    public static TheoryData<string> Glarma =>
        ReferenceCase.Names(
            "glarma",
            "asthma_negbin_pearson_ma7",
            "polio_negbin_pearson_ma1_2_5",
            "polio_poisson_pearson_ar1_ma5",
            "polio_poisson_pearson_ma1_2_5",
            "polio_poisson_score_ma1_2_5"
        );

    [Theory]
    [MemberData(nameof(Counts))]
    public void A_count_regression_matches_the_reference(string name)
    {
        var (expected, fit) = Fit("glm", name);

        MatchKind(expected, fit.With(ErrorKind.Scoring), "se_model");
        MatchKind(expected, fit.With(ErrorKind.ScoringRobust), "se_hc0");
        Close.To((double)expected["deviance"]!, fit.Deviance, 1e-6);
        Close.To((double)expected["pearson_chi2"]!, fit.PearsonChiSquare, 1e-6);
        if (expected["joint_observed"] is { } joint)
        {
            var observed = fit.With(ErrorKind.Observed);
            var effects = expected["average_marginal_effects"]!;
            Match(expected["coefficients"], joint["se"], observed.Coefficients());
            Match(expected["coefficients"], joint["se_hc0"], fit.With(ErrorKind.Robust).Coefficients());
            Match(effects["effect"], effects["se_joint_observed"], observed.Terms.Select(observed.AverageEffect));
            Close.To((double)expected["theta"]!, observed.Theta!.Value.Value, 1e-5);
            Close.To((double)joint["theta_se"]!, observed.Theta.Value.Error, 1e-5);
            Close.To((double)expected["theta_se"]!, fit.With(ErrorKind.Scoring).Theta!.Value.Error, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Censored))]
    public void A_censored_regression_matches_the_reference(string name)
    {
        var (expected, fit) = Fit("censored_poisson", name);
        var observed = fit.With(ErrorKind.Observed);
        var robust = fit.With(ErrorKind.Robust);
        var smallSample = fit.Observations / (fit.Observations - 1.0);

        MatchKind(expected, observed, "se_observed");
        MatchKind(expected, robust, "se_robust_n_over_n_minus_1", Math.Sqrt(smallSample));
        Match(expected["coefficients"], expected["se_hc0"], robust.Coefficients());
        Close.To((double)expected["wald_chi2_slopes_observed"]!, observed.WaldOf(observed.Terms).Statistic, 1e-5);
        Close.To(
            (double)expected["wald_chi2_slopes_robust"]!,
            robust.WaldOf(robust.Terms).Statistic / smallSample,
            1e-5
        );
    }

    [Theory]
    [MemberData(nameof(Binary))]
    public void A_binary_regression_matches_the_reference(string name)
    {
        var (expected, fit) = Fit("binary", name);

        foreach (var (kind, field) in new[] { (ErrorKind.Observed, "se_observed"), (ErrorKind.Scoring, "se_expected") })
        {
            var inference = fit.With(kind);
            var atMeans = expected["marginal_effects_at_means"]!;
            MatchKind(expected, inference, field);
            Match(atMeans["effect"], atMeans[field], inference.Terms.Select(inference.EffectAtMeans));
        }

        Match(expected["coefficients"], expected["se_hc0_observed"], fit.With(ErrorKind.Robust).Coefficients());
        Close.To(
            (double)expected["null_log_likelihood"]!,
            (fit.Model with { Terms = [] }).FitCleanly().LogLikelihood,
            0,
            1e-6
        );
    }

    [Theory]
    [MemberData(nameof(Glarma))]
    public void A_GLARMA_fit_matches_the_reference(string name)
    {
        var (expected, fit) = Fit("glarma", name);

        foreach (
            var (kind, method) in new[]
            {
                (ErrorKind.Observed, "newton_raphson"),
                (ErrorKind.Scoring, "fisher_scoring"),
            }
        )
        {
            var inference = fit.With(kind);
            Match(
                expected["coefficients"],
                expected[$"se_{method}"],
                [.. inference.Coefficients(), .. inference.Theta is { } theta ? [theta] : Array.Empty<Estimate>()]
            );
            MatchTest(expected[$"wald_test_{method}"]!, inference.WaldOfLags!.Value, relative: 1e-5, absolute: 0);
        }

        MatchTest(expected["lr_test"]!, fit.LikelihoodRatioOfLags!.Value, relative: 0, absolute: 1e-6);
        ReferenceCase.AllClose(expected["fitted"], fit.Predictions.Select(prediction => prediction.Mean), 1e-5);
    }

    private static (JsonNode Expected, RegressionFit Fit) Fit(string method, string name)
    {
        var reference = new ReferenceCase(method, name);
        var fit = reference.ToModel().FitCleanly();
        MatchScores(reference.Expected, fit);
        return (reference.Expected, fit);
    }

    private static void MatchKind(JsonNode expected, Inference inference, string errors, double factor = 1)
    {
        var effects = expected["average_marginal_effects"]!;
        Match(expected["coefficients"], expected[errors], inference.Coefficients(), factor);
        Match(effects["effect"], effects[errors], inference.Terms.Select(inference.AverageEffect), factor);
        Assert.Equal(
            effects["discrete_change"]!.AsArray().Select(value => (bool)value!),
            inference.Terms.Select(inference.IsYesOrNo)
        );
    }

    private static void MatchTest(JsonNode expected, ChiSquareTest test, double relative, double absolute)
    {
        Close.To((double)expected["statistic"]!, test.Statistic, relative, absolute, expected.GetPath());
        Close.To((double)expected["p_value"]!, test.PValue, 1e-4, 1e-12, expected.GetPath());
        Assert.Equal((int)expected["df"]!, test.Freedom);
    }
}
