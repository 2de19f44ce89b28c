using System.Text.Json;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class ForecastTests
{
    private static readonly Month Origin = Counts.First + 39;

    private static readonly ForecastInputs Site = Vaccinating(Small(Counts.Steady(8, 40)));

    [Fact]
    public void Later_counts_campaigns_censuses_surveys_and_illnesses_leave_earlier_forecasts_as_they_were()
    {
        var later = Site.Data with
        {
            Cases = new(Counts.First, [.. Site.Data.Cases.Counts, 300, null, 0, .. Counts.Steady(50, 9)]),
            Campaigns = [.. Site.Data.Campaigns, Campaign((Origin + 1).FirstDay, 3, 9000)],
            Population = [.. Site.Data.Population, new() { Year = Origin.Year + 1, Dogs = 50_000 }],
            Survey =
            [
                .. Enumerable
                    .Range(100, 30)
                    .Select(age => new SurveyRecord
                    {
                        Date = (Origin + 2).FirstDay,
                        AgeDays = age,
                        VaccinatedOn = Origin.FirstDay,
                    }),
            ],
            Dogs =
            [
                .. Enumerable.Range(1, 30).Select(days => new CaseRecord { Month = Origin + 1, IllForDays = days }),
            ],
        };

        var then = Backtest.Run(Site, 1).Result!.Forecasts;
        var now = Backtest.Run(Site with { Data = later }, 1).Result!.Forecasts;

        Assert.Equal(30, then.Count);
        Assert.Equal(Json(then), Json(now.Take(30)));
        Assert.NotEqual(Json(then[^6].Quantiles), Json(now[30].Quantiles));
    }

    [Fact]
    public void The_monthly_forecast_and_its_track_record_are_those_of_the_backtest()
    {
        var forecast = Forecast(Site);
        var backtest = Backtest.Run(Site, 1).Result!;

        Assert.Equal(Json(backtest.Forecasts.TakeLast(6)), Json(forecast.Ahead));
        Assert.Equal(Json(backtest.TrackRecord), Json(forecast.TrackRecord));
        Assert.Equal(4 + 3 + 2 + 1, forecast.TrackRecord!.Overall.Forecasts);
    }

    [Fact]
    public void Last_months_published_forecast_is_set_beside_what_happened()
    {
        var published = new MonthForecast(Origin, 1, [.. Enumerable.Range(0, 23)]);

        Assert.Equal(
            new(published, Site.Data.Cases[Origin]),
            Forecaster.Run(Site, null, published, 1).Result!.LastPublished
        );
    }

    [Fact]
    public void One_and_two_threads_give_the_same_bytes()
    {
        Assert.Equal(Json(Forecast(Site)), Json(Forecaster.Run(Site, null, null, 2).Result));
        Assert.Equal(Json(Scenarios(Site, null, 1)), Json(Scenarios(Site, null, 2)));
    }

    [Fact]
    public void The_share_immune_is_the_calibrations_where_nothing_was_learnt_late()
    {
        var conditions = new SiteConditions(new(Site.Data, Site.Parameters));
        var pulses = VaccinationHistory.Of(Site.Data, null).Pulses;

        var expected = Immunity.At(pulses, [Origin.FirstDay.AddDays(15)], 1 / 365.0, 1 / 1099.203)[0];

        Assert.InRange(expected, 0.1, 0.3);
        Close.To(expected, conditions.In(Origin).Immune, 1e-9);
        Assert.True(
            conditions.After(Origin, 3)[^1].Conditions.Immune > expected + 0.2,
            "June's usual campaign is expected again"
        );
    }

    [Fact]
    public void A_planned_campaign_lowers_the_forecast()
    {
        var day = (Origin + 1).FirstDay;

        Assert.True(
            Forecaster.Run(Site, [new(day, day, 0.9)], null, 1).Result!.AheadTotal.Value
                < 0.8 * Forecaster.Run(Site, [], null, 1).Result!.AheadTotal.Value
        );
    }

    [Fact]
    public void A_season_is_learnt_and_carried_forward()
    {
        var forecast = Forecast(
            Small([.. Enumerable.Range(1, 48).Select(month => (int)(30 * Math.Exp(0.7 * double.SinPi(month / 6.0))))])
        );

        Assert.InRange(forecast.Ahead[2].Median, 50, 70);
        Assert.InRange(forecast.Ahead[5].Median, 24, 37);
    }

    [Fact]
    public void Growth_is_called_rising_and_a_collapse_falling()
    {
        Assert.True(
            Forecast(Small([.. Counts.Steady(20, 24), 26, 35, 48, 66, 90, 125])).Trend >= TransmissionTrend.LikelyRising
        );
        Assert.True(Forecast(Small([.. Counts.Steady(100, 24), 61, 34, 17])).Trend <= TransmissionTrend.LikelyFalling);

        // Once a fall is six months old, most of it already lies in the months with which the next six are compared.
        Assert.InRange(Forecast(Small([.. Counts.Steady(100, 24), 80, 61, 45, 34, 24, 17])).ChanceRising, 0, 0.2);
    }

    [Fact]
    public void A_provisional_month_alone_never_says_falling()
    {
        var inputs = Small([.. Counts.Flat(100, 30), 45]);

        Assert.True(Forecast(inputs).Trend <= TransmissionTrend.LikelyFalling);
        Assert.Equal(
            TransmissionTrend.SteadyOrUnclear,
            Forecast(inputs with { Completeness = new(DelayEvidence.None, [], Provisional: true) }).Trend
        );
    }

    [Fact]
    public void The_true_number_of_rabid_dogs_follows_the_reported_share_and_is_never_below_the_count()
    {
        var inputs = Small(Counts.Flat(10, 24));

        Assert.InRange(Forecast(inputs).RabidDogsInYear.Value, 1000, 1400);
        Assert.Equal(
            new(120, 120, 120),
            Forecast(inputs with { Parameters = new() { ReportedShare = 1 } }).RabidDogsInYear
        );
    }

    [Fact]
    public void The_baseline_gives_the_quantiles_of_R()
    {
        // qnbinom(c(.01, .5, .99), mu = mean(y), size = mean(y)^2 / (var(y) - mean(y))), and qpois(c(.01, .5, .99),
        // 2000).
        int[] spread = BaselineForecast.Quantiles(
            new(Counts.First, [99, 4, 0, 1, 3, null, 2, 0, 0, 2, 1, 6, 1, 15, 99]),
            Counts.First + 13
        );
        int[] even = BaselineForecast.Quantiles(new(Counts.First, Counts.Flat(2000, 12)), Counts.First + 11);

        Assert.Equal(
            [0, 1, 19, 1897, 2000, 2105],
            new[] { spread[0], spread[11], spread[22], even[0], even[11], even[22] }
        );
    }

    [Fact]
    public void Scenarios_are_paired_so_that_equal_months_differ_by_nothing_and_more_disruption_costs_more()
    {
        var result = Scenarios(Site, null, 1);
        var extra = result
            .Paths.Where(path => path.Measure == ScenarioMeasure.ExtraReportedSoFar)
            .Select(path => path.Months)
            .ToArray();

        Assert.All(extra[0], month => Assert.Equal(default, month));
        Assert.Equal(extra[1].Take(12), extra[3].Take(12));
        Assert.True(extra[1][11].Low > 0);
        Assert.True(
            extra[4][59].Value < 0 && extra[1][59].Value < extra[2][59].Value && extra[2][59].Value < extra[3][59].Value
        );
        Assert.All(result.Outcomes, outcome =>
            Assert.All(outcome.RabidDogsByYear, years => Assert.Equal(5, years.Count))
        );
    }

    [Fact]
    public void A_scenario_that_changes_only_reporting_leaves_the_rabid_dogs_as_they_were()
    {
        var result = Scenarios(Site, [new() { Name = "No reports", ReportedShare = 0 }], 1);
        var rabid = result.Paths.Where(path => path.Measure == ScenarioMeasure.Rabid).ToArray();

        Assert.Equal(rabid[0].Months, rabid[1].Months);
        Assert.Equal(default, result.Paths.Last(path => path.Measure == ScenarioMeasure.ReportedSoFar).Months[^1]);
    }

    [Fact]
    public void The_coverage_needed_is_the_lowest_that_gives_four_chances_in_five_and_rises_with_R0()
    {
        static CoverageNeeded At(double r0) =>
            Scenarios(
                Site with
                {
                    Parameters = new() { R0 = r0, ImmunityDays = 1095 },
                },
                [new() { Name = "As now" }],
                1
            ).CoverageNeeded;

        var low = At(1.1);
        var high = At(1.4);
        var veryHigh = At(8);

        Assert.True(low.Coverage > 0 && low.Coverage < high.Coverage);
        Assert.All(low.Curve, point => Assert.Equal(point.Coverage >= low.Coverage, point.Chance >= 0.8));
        Assert.Equal((CoverageVerdict.NoneSuffices, null), (veryHigh.Verdict, veryHigh.Coverage));
    }

    [Fact]
    public void The_coverage_needed_is_not_guessed_without_campaigns_or_without_cases()
    {
        var clear = Site with { Data = Site.Data with { Cases = new(Counts.First, Counts.Flat(0, 40)) } };

        Assert.Equal(
            "scenarios.coverageNeedsHistory",
            Scenarios(Small(Counts.Steady(8, 24)), [new() { Name = "As now" }], 1).CoverageNeeded.Reason!.Key
        );
        Assert.Equal(
            "scenarios.coverageNeedsCases",
            Scenarios(clear, [new() { Name = "As now" }], 1).CoverageNeeded.Reason!.Key
        );
    }

    private static ForecastInputs Small(int?[] counts) => Counts.Inputs(counts) with { Particles = 1024 };

    private static ForecastInputs Vaccinating(ForecastInputs inputs) =>
        inputs with
        {
            Data = inputs.Data with
            {
                Campaigns = [.. Enumerable.Range(2014, 4).Select(year => Campaign(new(year, 6, 1), 10, 4000))],
                Population = [new() { Year = 2014, Dogs = 10_000 }],
            },
        };

    private static CampaignRecord Campaign(DateOnly start, int days, int dogs) =>
        new()
        {
            Start = start,
            End = start.AddDays(days),
            Dogs = dogs,
        };

    private static string Json<T>(T value) => JsonSerializer.Serialize(value);

    private static ForecastResult Forecast(ForecastInputs inputs) => Forecaster.Run(inputs, null, null, 1).Result!;

    private static StochasticScenariosResult Scenarios(
        ForecastInputs inputs,
        ScenarioSettings[]? scenarios,
        int threads
    )
    {
        // Without dogs the calibration fits nothing, and the planner only needs its pulses.
        var calibration = Calibrator.Run(inputs.Data with { Population = [] }, new(), null, new(1), 1) with
        {
            Pulses = VaccinationHistory.Of(inputs.Data, null).Pulses,
        };
        return StochasticScenarios.Run(inputs, new(scenarios, null, calibration, inputs.Data), threads).Result!;
    }
}
