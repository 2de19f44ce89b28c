using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class OddSeriesTests
{
    [Fact]
    public void Three_years_of_zeros_forecast_none_and_give_a_chance_that_transmission_has_stopped()
    {
        var forecast = Forecast(Counts.Odd["36 zeros"]);

        Assert.All(forecast.Ahead, month => Assert.True(month.Median == 0 && month.Quantiles[^1] <= 3));
        Assert.Equal(TransmissionTrend.SteadyOrUnclear, forecast.Trend);
        Assert.Equal(36, forecast.Stopped!.MonthsWithoutCase);
        Assert.InRange(forecast.Stopped.Chance, 0.6, 0.995);
    }

    [Fact]
    public void Transmission_has_more_likely_stopped_after_more_months_without_a_case_and_with_better_reporting()
    {
        static double Chance(int clear, double share) =>
            Run(
                Counts.Inputs([.. Counts.Steady(3, 23), 3, .. Counts.Flat(0, clear)]) with
                {
                    Parameters = new() { ReportedShare = share },
                    Particles = 8192,
                }
            ).Stopped!.Chance;

        Assert.True(Chance(3, 0.1) + 0.1 < Chance(18, 0.1));
        Assert.True(Chance(3, 0.1) + 0.1 < Chance(3, 0.8));
    }

    [Fact]
    public void Two_cases_a_year_forecast_about_one_in_six_months()
    {
        var forecast = Forecast(Counts.Odd["two cases a year"]);

        Assert.All(forecast.Ahead, month => Assert.True(month.Median == 0 && month.Quantiles[^1] is >= 1 and <= 5));
        Assert.InRange(forecast.AheadTotal.High, 2, 7);
    }

    [Fact]
    public void Months_not_reported_are_never_read_as_zero()
    {
        var counts = Counts.Odd["10 a month, then six not reported"];

        var unreported = Forecast(counts);
        var prompt = Forecast(counts[..^6]);

        Assert.InRange(unreported.Ahead[0].Median, 7, 13);
        Assert.True(
            unreported.Ahead[0].Quantiles[^1] - unreported.Ahead[0].Quantiles[0]
                > prompt.Ahead[0].Quantiles[^1] - prompt.Ahead[0].Quantiles[0]
        );
        Assert.Null(unreported.Stopped);
        Assert.Equal(TransmissionTrend.SteadyOrUnclear, unreported.Trend);
        Assert.Contains(unreported.Warnings, warning => warning.Key == "forecast.unreported");
        Assert.InRange(Forecast([.. counts[..^6], .. Counts.Flat(0, 6)]).Ahead[0].Median, 0, 2);
    }

    [Fact]
    public void A_first_case_after_years_of_none_allows_more_without_predicting_an_epidemic()
    {
        var forecast = Forecast(Counts.Odd["a first case after five years"]);

        Assert.Null(forecast.Stopped);
        Assert.InRange(forecast.Ahead[0].Median, 0, 1);
        Assert.InRange(forecast.AheadTotal.High, 2, 20);
        Assert.True(forecast.RabidDogsInMonth.Low >= 1);
    }

    [Fact]
    public void A_return_of_rabies_is_followed_even_where_the_settings_allow_no_imports()
    {
        var forecast = Run(
            Counts.Inputs([.. Counts.Flat(0, 24), 4, 7, 6, 8]) with
            {
                Parameters = new() { ImportsPerYear = 0 },
                Particles = 8192,
            }
        );

        Assert.InRange(forecast.ExposedNow.Value, 25, 150);
    }

    [Theory]
    [InlineData("12 cases after five years of none", 1, 15, 6, 100)]
    [InlineData("10 a month, then 100", 15, 150, 80, 500)]
    [InlineData("10 a month, then 100 for three months", 65, 140, 100, 300)]
    [InlineData("10 a month, 100 once, 10 for three months", 7, 15, 12, 45)]
    [InlineData("100 a month, then 10 for three months", 7, 18, 12, 45)]
    [InlineData("5,000 a month", 4700, 5300, 5050, 7000)]
    public void Next_month_is_plausible_after(
        string series,
        int leastMedian,
        int mostMedian,
        int leastHigh,
        int mostHigh
    )
    {
        var forecast = Forecast(Counts.Odd[series]);

        Assert.InRange(forecast.Ahead[0].Median, leastMedian, mostMedian);
        Assert.InRange(forecast.Ahead[0].Central90.High, leastHigh, mostHigh);
        Assert.True(
            forecast.Reproduction.High > 1.05 * forecast.Reproduction.Low,
            "the filter has not collapsed onto one particle"
        );
        Assert.All(forecast.Ahead, month =>
            Assert.True(month.Quantiles.Order().SequenceEqual(month.Quantiles) && month.Median <= 2 * mostMedian)
        );
    }

    [Fact]
    public void Too_short_a_history_gives_a_reason_that_counts_only_reported_months()
    {
        var outcome = Forecaster.Run(Counts.Inputs([.. Counts.Flat(4, 11), .. new int?[40]]), null, null, 1);

        Assert.Equal("forecast.shortHistory", outcome.Reason!.Key);
        Assert.Equal(11, outcome.Reason.Values[0].Count);
        Assert.Equal("forecast.shortBacktest", Backtest.Run(Counts.Inputs(Counts.Flat(4, 35)), 1).Reason!.Key);
    }

    private static ForecastResult Forecast(int?[] counts) => Run(Counts.Inputs(counts) with { Particles = 8192 });

    private static ForecastResult Run(ForecastInputs inputs) => Forecaster.Run(inputs, null, null, 1).Result!;
}
