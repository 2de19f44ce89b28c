using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Statistics.Tests.Estimates;

public class EstimatesTests
{
    public static TheoryData<string> Means => ReferenceCase.Names("t_interval", "chem");

    public static TheoryData<string> Shares => ReferenceCase.Names("wilson", "menarche");

    public static TheoryData<string> Gammas => ReferenceCase.Names("gamma_fit", "precip");

    [Theory]
    [MemberData(nameof(Means))]
    public void The_t_interval_matches_the_reference(string name)
    {
        var reference = new ReferenceCase("t_interval", name);
        var intervals = ReferenceCase
            .Numbers(reference.Model["levels"])
            .Select(level => ConfidenceIntervals.OfMean(reference.Column("response"), level))
            .ToList();

        Close.To((double)reference.Expected["mean"]!, intervals[0].Value, 1e-12);
        ReferenceCase.AllClose(reference.Expected["lower"], intervals.Select(interval => interval.Low), 1e-10);
        ReferenceCase.AllClose(reference.Expected["upper"], intervals.Select(interval => interval.High), 1e-10);
    }

    [Fact]
    public void The_t_interval_of_a_large_sample_is_the_normal_one()
    {
        var values = Enumerable.Range(0, 200_000).Select(i => i % 2 == 0 ? 1.0 : -1).ToList();

        Close.To(
            ConfidenceIntervals.OfEstimate(0, Math.Sqrt(1.0 / values.Count)).High,
            ConfidenceIntervals.OfMean(values).High,
            1e-4
        );
    }

    [Theory]
    [MemberData(nameof(Shares))]
    public void The_Wilson_interval_matches_the_reference(string name)
    {
        var reference = new ReferenceCase("wilson", name);
        var intervals = reference
            .Column("successes")
            .Zip(reference.Column("trials"), reference.Column("level"))
            .Select(row => ConfidenceIntervals.OfShare((long)row.First, (long)row.Second, row.Third))
            .ToList();

        ReferenceCase.AllClose(reference.Expected["lower"], intervals.Select(interval => interval.Low), 1e-7, 1e-12);
        ReferenceCase.AllClose(reference.Expected["upper"], intervals.Select(interval => interval.High), 1e-7, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Gammas))]
    public void The_gamma_fit_matches_the_reference(string name)
    {
        var reference = new ReferenceCase("gamma_fit", name);

        var fit = GammaFit.Of(reference.Column("response"))!;

        (string Field, double Value)[] figures =
        [
            ("shape", fit.Shape),
            ("rate", fit.Rate),
            ("shape_se", fit.ShapeError),
            ("rate_se", fit.RateError),
            ("log_likelihood", fit.LogLikelihood),
        ];
        Assert.All(figures, figure =>
            Close.To((double)reference.Expected[figure.Field]!, figure.Value, 1e-7, what: figure.Field)
        );
    }

    [Fact]
    public void No_gamma_fits_equal_values_or_a_zero()
    {
        Assert.Null(GammaFit.Of([0.3, 0.3, 0.3]));
        Assert.Null(GammaFit.Of([0, 0.3, 0.4]));
    }
}
