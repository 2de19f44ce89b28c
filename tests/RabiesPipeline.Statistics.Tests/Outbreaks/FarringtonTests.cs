using MathNet.Numerics.Distributions;
using RabiesPipeline.Statistics.Outbreaks;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Tests.Estimates;

namespace RabiesPipeline.Statistics.Tests.Outbreaks;

public class FarringtonTests
{
    public static TheoryData<string> Cases => ReferenceCase.Names("farrington", "meningococcal", "polio");

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_month_matches_the_reference(string name)
    {
        var reference = new ReferenceCase("farrington", name);
        var settings = Settings(reference);
        int?[] counts = [.. reference.Column("response").Select(count => (int?)count)];
        var population = reference.Model["population"] is null ? null : reference.Column("population");

        Assert.All(ReferenceCase.Numbers(reference.Expected["row"]), (row, i) =>
        {
            var check = Farrington.Check(counts, (int)row - 1, settings, population)!;

            void Matches(string field, double? actual, double relative)
            {
                var expected = (double?)reference.Expected[field]![i];
                Assert.Equal(expected is null, actual is null);
                Close.To(expected ?? 0, actual ?? 0, relative, 1e-6, field);
            }

            var tested = check.UpperBound is not null;
            Assert.Equal((bool)reference.Expected["alarm"]![i]!, check.IsAlarm);
            Assert.Equal((bool)reference.Expected["trend_used"]![i]!, check.TrendUsed);
            Matches("upper_bound", check.UpperBound, settings.Method == ThresholdMethod.Delta ? 1e-3 : 0);
            Matches("expected", tested ? check.Forecast.Mean : null, 1e-3);
            Matches("dispersion", check.Forecast.Dispersion, 1e-3);
            Matches("p_value", check.PValue, 1e-2);
        });
    }

    [Fact]
    public void With_gaps_the_closed_form_fit_agrees_with_the_general_regression()
    {
        var random = new Seed(8).Stream();
        int?[] counts =
        [
            .. Enumerable
                .Range(0, 70)
                .Select(month => month % 7 == 3 ? null : (int?)random.Poisson(12 - (0.1 * month))),
        ];
        var settings = new FarringtonSettings { OutbreakResidual = double.PositiveInfinity };
        var baseline = FarringtonBaseline.Of(counts, 69, null, settings);
        double?[] Column(Func<BaselineMonth, double> value) => [.. baseline.Select(month => (double?)value(month))];
        double?[][] terms =
        [
            Column(month => month.Time),
            .. Enumerable.Range(1, 3).Select(season => Column(month => month.Season == season ? 1 : 0)),
        ];

        var general = Regressions.Fit(new(Family.Poisson, Column(month => month.Count), terms)).Fit!;

        Assert.Equal(counts[8..63].Count(count => count is not null), baseline.Length);
        Close.To(
            Math.Exp(general.With(ErrorKind.Observed).Intercept!.Value.Value),
            Farrington.Check(counts, 69, settings)!.Forecast.Mean,
            1e-7
        );
    }

    [Fact]
    public void A_month_not_reported_does_not_lower_the_baseline_or_raise_an_alarm()
    {
        int?[] counts = [.. Enumerable.Range(0, 70).Select(month => month % 2 == 0 ? 10 : (int?)null)];

        var check = Farrington.Check(counts, 69, new())!;

        Close.To(10, check.Forecast.Mean, 1e-6);
        Assert.False(check.IsAlarm);
        Assert.Null(check.PValue);
    }

    [Fact]
    public void Without_a_baseline_there_is_no_check() =>
        Assert.Null(Farrington.Check([1, 2, 3, 4, 5, 6, 7, 8], 7, new()));

    [Fact]
    public void Thinning_agrees_with_dropping_each_event_by_chance()
    {
        var direct = Enumerable
            .Range(3, 300)
            .Sum(count => NegativeBinomial.PMF(3, 1 / 3.0, count) * (1 - Binomial.CDF(0.4, count, 2)));

        Close.To(direct, new CountForecast(6, 3).Thinned(0.4).AtLeast(3), 1e-9);
    }

    private static FarringtonSettings Settings(ReferenceCase reference)
    {
        var control = reference.Model["control"]!;
        return new()
        {
            YearsBack = (int)control["b"]!,
            HalfWindow = (int)control["w"]!,
            Seasons = (int)control["noPeriods"]!,
            RecentMonthsLeftOut = (int)control["pastWeeksNotIncluded"]!,
            OutbreakResidual = (double)control["weightsThreshold"]!,
            Trend = (bool)control["trend"]!,
            TrendLevel = (double)control["pThresholdTrend"]!,
            Method =
                (string)control["thresholdMethod"]! == "delta"
                    ? ThresholdMethod.Delta
                    : ThresholdMethod.NegativeBinomial,
            Level = (double)control["alpha"]!,
            FewestCases = (int)control["limit54"]![0]!,
            FewestCasesMonths = (int)control["limit54"]![1]!,
        };
    }
}
