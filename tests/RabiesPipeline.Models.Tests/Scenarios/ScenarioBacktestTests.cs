using System.Text.Json;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Scenarios;

public class ScenarioBacktestTests
{
    private static readonly int?[] Known = Counts.Steady(2, 36);
    private static readonly TotalForecast[] Quiet = Run([.. Known, .. Counts.Flat(1, 12)]);

    [Fact]
    public void Later_cases_and_censuses_change_the_outcome_and_no_models_forecast()
    {
        var busy = Run([.. Known, .. Counts.Flat(30, 12)], laterDogs: 9000);

        Assert.Equal(
            [ScenarioModel.Stochastic, ScenarioModel.Agents, ScenarioModel.Ode],
            Quiet.Select(total => total.Model)
        );
        Assert.Equal((12, 360), (Quiet[0].Outcome, busy[0].Outcome));
        Assert.Equal(
            JsonSerializer.Serialize(Quiet),
            JsonSerializer.Serialize(busy.Select(total => total with { Outcome = 12 }))
        );
    }

    [Fact]
    public void Every_model_is_given_the_campaigns_that_followed()
    {
        var vaccinated = Run([.. Known, .. Counts.Flat(1, 12)], laterCoverage: 0.95);

        Assert.All(Quiet.Zip(vaccinated), pair => Assert.True(pair.Second.Quantiles[11] < pair.First.Quantiles[11]));
    }

    [Fact]
    public void A_month_not_reported_is_left_out_of_the_outcome_and_of_the_forecast()
    {
        static PastYear[] Years(int missing) =>
            PastYear.Of(Filter([.. Counts.Flat(100, 48 - missing), .. new int?[missing]]));

        var total = Assert.Single(
            Years(3)
                .Single()
                .Totals(
                    ScenarioModel.Ode,
                    [
                        [.. Enumerable.Repeat(7.0, 60)],
                    ]
                )
        );

        Assert.Equal((900, 63, 900), (total.Outcome, total.Quantiles[11], total.RuleQuantiles[11]));
        Assert.Empty(Years(4));
    }

    [Fact]
    public void The_rule_repeats_last_year_with_its_past_errors_in_both_directions()
    {
        // Cases double each year, so each past error is a factor of 2, and the last 12 months hold 48,000.
        var filter = Filter([.. Counts.Flat(1000, 12), .. Counts.Flat(2000, 12), .. Counts.Flat(4000, 12)]);

        var range = TotalForecast.Central95(new LastYearRule(filter, filter.Cases.Last).Quantiles(5, 60)!);

        Assert.Equal(5 * 48_000, range.Value);
        Close.To(5 * 24_000, range.Low, 1e-3);
        Close.To(5 * 96_000, range.High, 1e-3);
    }

    [Fact]
    public void A_pulse_over_the_new_year_keeps_its_daily_rate()
    {
        var pulse = new Pulse(new(2019, 12, 22), new(2020, 1, 10), 0.75);

        Close.To(0.5, pulse.After(new(2019, 12, 31))!.Coverage, 1e-12);
        Assert.Null(pulse.After(pulse.End));
    }

    private static CaseFilter Filter(int?[] counts) =>
        CaseFilter.Of(Counts.Inputs(counts) with { Particles = 512 }).Result!;

    private static TotalForecast[] Run(int?[] counts, double laterDogs = 4000, double laterCoverage = 0)
    {
        var inputs = Counts.Inputs(counts);
        var site = inputs with
        {
            Particles = 512,
            Parameters = new() { ReportedShare = 0.5 },
            Data = inputs.Data with
            {
                Population = [new() { Year = 2017, Dogs = 4000 }, new() { Year = 2018, Dogs = laterDogs }],
                Campaigns = [Campaign(2016, 0.2), Campaign(2018, laterCoverage)],
            },
        };
        return [.. ScenarioBacktest.Run(site, null, new() { Replicates = 30 }, 1).Result!.Forecasts];

        static CampaignRecord Campaign(int year, double coverage) =>
            new()
            {
                Start = new(year, 1, 2),
                End = new(year, 1, 2),
                Coverage = coverage,
            };
    }
}
