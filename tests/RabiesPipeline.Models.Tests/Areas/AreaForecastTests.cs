using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Areas.Simulated;
using RabiesPipeline.Statistics.Outbreaks;
using static RabiesPipeline.Models.Tests.Signals.SignalSites;

namespace RabiesPipeline.Models.Tests.Areas;

public class AreaForecastTests
{
    private static readonly Completeness Whole = new(DelayEvidence.None, [], Provisional: false);

    [Fact]
    public void The_areas_and_the_cases_without_one_add_up_to_the_sites_forecast()
    {
        var placed = Site(Area("A", "2".Times(36)), Area("B", "1".Times(36)));

        var forecast = Run(placed with { Cases = Counts("4".Times(36)) }, SiteForecast(placed, 10)).Forecast;

        Assert.All(forecast.UnplacedMeans.Index(), month =>
            Assert.Equal(10.05, month.Item + forecast.Areas.Sum(area => area.Means[month.Index]), 9)
        );
        Assert.Equal(2.5, forecast.UnplacedMeans[0], 0.05);
        Assert.Equal(2, forecast.Areas[0].ExpectedCases / forecast.Areas[1].ExpectedCases, 0.15);
    }

    [Fact]
    public void An_area_that_did_not_report_keeps_its_risk_and_one_that_reported_zeros_loses_it()
    {
        var areas = Run(
            Site(
                Area("Silent", "3".Times(32) + "...."),
                Area("Steady", "3".Times(36)),
                Area("Zeros", "3".Times(32) + "0000")
            )
        ).Forecast.Areas;

        Assert.Equal(1, areas[0].ExpectedCases / areas[1].ExpectedCases, 0.05);
        Assert.InRange(areas[2].ExpectedCases / areas[1].ExpectedCases, 0.1, 0.7);
    }

    [Fact]
    public void An_absent_area_does_not_raise_the_counts_of_those_that_reported()
    {
        var data = Site(Area("Absent", "3".Times(35) + "."), Area("Present", "3".Times(36)));
        var marked = data with { Incomplete = [new(data.Month, Shortfall.AreasAbsent, 0.5)] };

        var result = AreaForecaster.Run(marked, Whole with { Months = [new(data.Month, 0.5)] }, null).Result!;

        Assert.Equal(Run(data).Forecast.Areas[1].Means, result.Forecast.Areas[1].Means);
    }

    [Fact]
    public void A_month_that_is_still_being_reported_is_not_taken_for_a_fall()
    {
        var late = Site(Area("A", "8".Times(35) + "2"), Area("B", "4".Times(35) + "1"));
        var complete = Site(Area("A", "8".Times(36)), Area("B", "4".Times(36)));

        var allowed = AreaForecaster.Run(late, Whole with { Months = [new(late.Month, 0.25)] }, null).Result!;

        Assert.Equal(1, allowed.Forecast.Areas[0].Means[0] / Run(complete).Forecast.Areas[0].Means[0], 0.02);
        Assert.True(Run(late).Forecast.Areas[0].Means[0] < 0.9 * allowed.Forecast.Areas[0].Means[0]);
    }

    [Fact]
    public void An_area_that_never_had_a_case_has_a_small_chance_which_is_larger_beside_cases()
    {
        var none = "0".Times(60);
        var areas = Run(
            Site(
                Area("Beside", none, "Cases"),
                Area("Cases", "01".Times(30), "Beside"),
                Area("Far", none, "Farther"),
                Area("Farther", none, "Far")
            )
        ).Forecast.Areas;

        Assert.InRange(areas[2].Chance, 0.001, 0.1);
        Assert.InRange(areas[0].Chance, 1.5 * areas[2].Chance, areas[1].Chance / 2);
    }

    [Fact]
    public void A_site_that_never_had_a_case_shares_its_forecast_equally()
    {
        var data = Site(Area("A", "0".Times(120)), Area("B", "0".Times(120)));

        var result = Run(data, SiteForecast(data, 0));

        Assert.All(result.Forecast.Areas, area => Assert.Equal(0.015, area.ExpectedCases, 9));
        Assert.Equal("areas.noRecord", result.Verdict.Key);
    }

    [Fact]
    public void A_lone_area_has_the_sites_quantiles()
    {
        var data = Site(Area("All", "12".Times(20)));
        var site = SiteForecast(data, 3);

        Assert.Equal(site.Select(month => month.Quantiles), Run(data, site).Forecast.Areas.Single().Quantiles);
    }

    [Fact]
    public void Neither_a_later_month_nor_an_area_named_later_changes_a_forecast()
    {
        var early = Site(Area("A", "0120".Times(10)), Area("B", "0001".Times(10)));
        var later = Site(
            Area("A", "0120".Times(10) + "99"),
            Area("B", "0001".Times(10) + "90"),
            Area("New", "0".Times(41) + "3") with
            {
                FirstNamed = Start + 41,
            }
        );
        var site = SiteForecast(early, 2);

        var then = AreaBacktest.Of(new(later, Whole), site, null).Forecasts.Single();

        Assert.Equal(JsonSerializer.Serialize(Run(early, site).Forecast), JsonSerializer.Serialize(then));
        Assert.InRange(Run(later).Forecast.Areas[2].Chance, 0.5, 0.99);
    }

    [Fact]
    public void Two_thousand_areas_each_get_rising_quantiles_and_a_chance()
    {
        var areas = Run(
            new SyntheticPanel
            {
                Areas = 2000,
                Months = 24,
                Introductions = 0.01,
            }.Draw(1)
        ).Forecast.Areas;

        Assert.Equal(2000, areas.Count);
        Assert.All(areas, area => Assert.InRange(area.Chance, 1e-4, 1));
        Assert.All(areas.SelectMany(area => area.Quantiles), quantiles => Assert.Equal(quantiles.Order(), quantiles));
    }

    [Fact]
    public void The_spread_narrows_to_suit_a_site_with_large_steady_counts()
    {
        var data = new SyntheticPanel
        {
            Introductions = 20,
            Spread = 0,
            Size = 100,
        }.Draw(1);

        var month = AreaFilter.Run(new(data, Whole)).Last().Models[0].Month(50);

        Assert.InRange(month.Dispersion, 1.5, AreaWeights.Learnt.At(1).Month(50).Dispersion / 4);
    }

    [Fact]
    public void The_record_gives_the_share_of_later_cases_in_the_areas_put_highest()
    {
        var data = Site([
            Area("Most", "3".Times(36)),
            Area("Some", "1".Times(36)),
            .. "XYZ".Select(name => Area($"{name}", "0".Times(36))),
        ]);

        var record = Run(data).Record!;

        Assert.Equal((4, 1, 96, 0.75), (record.Origins.Count, record.Named, record.Cases, record.Captured));
    }

    [Fact]
    public void Chances_are_withheld_where_reports_stopped_or_most_cases_name_no_area()
    {
        var data = Site(Area("A", "1".Times(36)), Area("B", "0".Times(36)));

        Assert.Null(Run(data).Withheld);
        Assert.Equal("areas.mostUnplaced", Run(data with { Cases = Counts("3".Times(36)) }).Withheld?.Key);
        Assert.Equal("areas.stale", Run(Site(Area("A", "1".Times(29) + ".".Times(7)))).Withheld?.Key);
        Assert.Equal(
            "areas.needsAreas",
            AreaForecaster.Run(data with { Areas = [data.Areas[1]] }, Whole, null).Reason?.Key
        );
    }

    [Theory]
    [InlineData(0, 1.0)]
    [InlineData(7, 0.4)]
    public void The_score_is_the_slope_of_the_negative_binomials_log_likelihood(int cases, double seen)
    {
        double[] predictors = [2, 1, 0.5, 0.3, 0.8, 0.2, 0.01];
        var weights = AreaWeights.Learnt;
        double LogLikelihood(int parameter, double step)
        {
            var model = (
                weights with
                {
                    Logs = [.. weights.Logs.Select((log, i) => log + (i == parameter ? step : 0))],
                }
            ).At(2);
            var (mean, dispersion) = model.Month(model.Mean(predictors)).Thinned(seen);
            return NegativeBinomial.PMFLn(mean / (dispersion - 1), 1 / dispersion, cases);
        }

        var score = new double[AreaWeights.Count];
        var value = weights.At(2).AddScore(predictors, cases, seen, score);

        Assert.Equal(LogLikelihood(0, 0), value - SpecialFunctions.FactorialLn(cases), 9);
        Assert.All(score.Index(), each =>
            Assert.Equal((LogLikelihood(each.Index, 1e-5) - LogLikelihood(each.Index, -1e-5)) / 2e-5, each.Item, 1e-6)
        );
    }

    [Theory]
    [InlineData(0.02, 1.9)]
    [InlineData(50, 4)]
    [InlineData(5000, 1.5)]
    public void Quantiles_agree_with_the_incomplete_beta_function(double mean, double dispersion)
    {
        var count = new CountForecast(mean, dispersion);

        Assert.Equal(
            MonthForecast.Levels.Select(level => (int)count.UpperBound(1 - level)),
            count.Quantiles(MonthForecast.Levels)
        );
    }

    private static AreasResult Run(SiteData data, IReadOnlyList<MonthForecast>? site = null) =>
        AreaForecaster.Run(data, Whole, site).Result!;

    private static MonthForecast[] SiteForecast(SiteData data, int cases) =>
        [
            .. Enumerable
                .Range(1, 6)
                .Select(horizon => new MonthForecast(data.Month + horizon, horizon, [.. Enumerable.Repeat(cases, 23)])),
        ];
}
