using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Regression.Likelihoods;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Tests.Estimates;

namespace RabiesPipeline.Statistics.Tests.Regression;

public class HardCaseTests
{
    public static TheoryData<string> Cases => ReferenceCase.Names("hard_cases", "birthwt_separation_logit");

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_hard_case_is_named_and_what_is_sound_is_fitted(string name)
    {
        var reference = new ReferenceCase("hard_cases", name);
        var expected = reference.Expected;
        var names = reference.TermNames();

        var outcome = Regressions.Fit(reference.ToModel());

        var diagnosis = outcome.Diagnoses.SingleOrDefault();
        Assert.Equal(
            ((string)expected["diagnosis"]!).Replace("_", ""),
            diagnosis?.Kind.ToString() ?? "none",
            ignoreCase: true
        );
        Assert.Equal(
            expected["terms_involved"]!.AsArray().Select(term => (string)term!),
            diagnosis?.Terms.Select(term => names[term]) ?? []
        );
        Assert.Equal(expected["reference_fit"] is null, outcome.Fit is null);
        if (expected["reference_fit"] is { } sound)
        {
            var inference = outcome.Fit!.With(ErrorKind.Scoring);
            Assert.Equal(
                sound["names"]!.AsArray().Skip(1).Select(term => (string)term!),
                inference.Terms.Select(term => names[term])
            );
            Assert.Equal((long)sound["rows"]!, outcome.Fit.Observations);
            Assert.Null(inference.Theta);
            ReferenceModels.Match(sound["coefficients"], sound["se_model"], inference.Coefficients());
            ReferenceModels.MatchScores(sound, outcome.Fit);
        }
    }

    [Fact]
    public void A_reference_level_without_cases_leaves_no_estimate_for_the_other_levels_or_the_intercept()
    {
        var random = new Seed(1).Stream();
        var response = Column(90, row => row % 3 == 0 ? 0 : random.Poisson(4));

        var outcome = Regressions.Fit(
            new(
                Family.Poisson,
                response,
                [
                    Column(90, row => row % 3 == 1 ? 1 : 0),
                    Column(90, _ => random.Normal()),
                    Column(90, row => row % 3 == 2 ? 1 : 0),
                ]
            )
        );

        var diagnosis = Assert.Single(outcome.Diagnoses);
        var inference = outcome.Fit!.With(ErrorKind.Observed);
        Assert.Equal((DiagnosisKind.Separation, 30), (diagnosis.Kind, diagnosis.Rows));
        Assert.Equal([0, 2], diagnosis.Terms);
        Assert.Equal([1], inference.Terms);
        Assert.Null(inference.Intercept);
        Assert.Throws<ArgumentOutOfRangeException>(() => inference.Coefficient(0));
    }

    [Fact]
    public void Separation_by_a_sum_of_two_terms_names_both_and_no_other()
    {
        var random = new Seed(2).Stream();
        double?[][] terms = [.. Enumerable.Range(0, 4).Select(_ => Column(300, _ => random.Normal()))];

        var outcome = Regressions.Fit(
            new(Family.Probit, Column(300, row => terms[1][row] + terms[3][row] > 0.2 ? 1 : 0), terms)
        );

        Assert.Null(outcome.Fit);
        Assert.Equal([1, 3], Assert.Single(outcome.Diagnoses).Terms);
    }

    [Fact]
    public void With_one_term_separation_is_found_exactly_when_the_two_outcomes_do_not_overlap()
    {
        var random = new Seed(3).Stream();
        var separated = 0;
        for (var trial = 0; trial < 400; trial++)
        {
            var x = Column(12, row => row < 2 ? 5 * row : random.Below(6));
            var y = Column(12, row => row < 2 ? row
                : x[row] + random.Normal() > 2.5 ? 1
                : 0);
            var apart = x.Where((_, row) => y[row] == 0).Max() <= x.Where((_, row) => y[row] == 1).Min();
            separated += apart ? 1 : 0;

            var outcome = Regressions.Fit(new(Family.Logit, y, [x]));

            Assert.Equal(
                apart ? [DiagnosisKind.Separation] : [],
                outcome.Diagnoses.Select(diagnosis => diagnosis.Kind)
            );
        }

        Assert.InRange(separated, 100, 380);
    }

    [Fact]
    public void One_pair_out_of_order_among_thousands_is_not_separation()
    {
        var response = Column(2000, row => row == 999 || row > 1000 ? 1 : 0);

        var fit = new RegressionModel(Family.Logit, response, [Column(2000, row => row)]).FitCleanly();

        Close.To(
            999.5,
            -fit.With(ErrorKind.Observed).Intercept!.Value.Value / fit.With(ErrorKind.Observed).Coefficient(0).Value,
            1e-9
        );
    }

    [Fact]
    public void Lags_without_a_maximum_give_way_to_the_plain_regression()
    {
        // Every residual is 0, so the likelihood is the same for any AR coefficient.
        var outcome = Regressions.Fit(new(Family.Poisson, Column(40, _ => 1), []) { ArLags = [1] });

        Assert.Equal(DiagnosisKind.LagsNotConverged, Assert.Single(outcome.Diagnoses).Kind);
        Assert.Equal(0, outcome.Fit!.Model.LagCount);
    }

    [Fact]
    public void Where_the_lags_explain_all_the_excess_variance_the_fit_is_Poisson_with_lags()
    {
        var model = new RegressionModel(
            Family.NegativeBinomial,
            Column(120, row => Math.Round(20 + (9 * Math.Sin(row / 6.0)) + (row % 3))),
            []
        );
        Assert.NotNull(model.FitCleanly().With(ErrorKind.Observed).Theta);

        var outcome = Regressions.Fit(model with { ArLags = [1] });

        Assert.Equal(DiagnosisKind.NoOverdispersion, Assert.Single(outcome.Diagnoses).Kind);
        Close.To(
            (model with { Family = Family.Poisson, ArLags = [1] }).FitCleanly().LogLikelihood,
            outcome.Fit!.LogLikelihood,
            1e-10
        );
    }

    [Fact]
    public void A_peak_at_a_finite_theta_is_found_where_the_Poisson_fit_is_a_lesser_peak()
    {
        // Synthetic. One huge count, fitted exactly, hides the spread of the small ones from the Poisson fit's test.
        var model = new RegressionModel(
            Family.NegativeBinomial,
            [.. Column(24, row => row % 4 == 0 ? 20 : 0), 5000],
            [Column(25, row => row / 24)]
        );

        var outcome = Regressions.Fit(model);

        Assert.Empty(outcome.Diagnoses);
        Assert.True(
            outcome.Fit!.LogLikelihood > (model with { Family = Family.Poisson }).FitCleanly().LogLikelihood + 100
        );
    }

    [Theory]
    [InlineData(65)]
    [InlineData(5000)]
    public void The_negative_binomial_of_a_large_count_is_smooth_in_theta_and_tends_to_the_Poisson(double count)
    {
        Partials At(double theta) => CountRows.NegativeBinomial(count, Math.Log(1.1 * count), theta);

        var below = At(1000 - 1e-9);
        var above = At(1000 + 1e-9);

        Assert.All([(below.Value, above.Value), (below.A, above.A), (below.AA, above.AA)], pair =>
            Close.To(pair.Item1, pair.Item2, 0, 1e-8)
        );
        Close.To(CountRows.Poisson(count, Math.Log(1.1 * count)).Value, At(1e25).Value, 0, 1e-8);
    }

    [Theory]
    [InlineData(Family.Poisson, 1, 1, DiagnosisKind.TooFewRows)]
    [InlineData(Family.NegativeBinomial, 2, 1, DiagnosisKind.TooFewRows)]
    [InlineData(Family.Poisson, 0, 1, DiagnosisKind.TooFewRows)]
    [InlineData(Family.Logit, 20, 1, DiagnosisKind.UniformResponse)]
    [InlineData(Family.Probit, 20, 0, DiagnosisKind.AllZeroResponse)]
    public void Data_that_say_nothing_give_no_fit(Family family, int rows, double response, DiagnosisKind kind)
    {
        var outcome = Regressions.Fit(new(family, Column(rows, _ => response), [Column(rows, row => row)]));

        Assert.Null(outcome.Fit);
        Assert.Equal(kind, Assert.Single(outcome.Diagnoses).Kind);
    }

    internal static double?[] Column(int rows, Func<int, double> value) =>
        [.. Enumerable.Range(0, rows).Select(row => (double?)value(row))];
}
