using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Signals.SignalSites;

namespace RabiesPipeline.Models.Tests.Signals;

public class AlarmTests
{
    [Fact]
    public void An_excess_is_reported_with_what_was_expected_and_the_threshold()
    {
        var result = Site("2".Times(70) + "7").Signals();

        // A Poisson count with mean 2 passes 6 with a chance of 0.005, and 5 with 0.017.
        Assert.Equal(new Alarm(null, Start + 70, AlarmKind.Excess, 7, 2, 6, null), Assert.Single(result.Alarms));
        Assert.True(result.Site.HasAlarm);
        Assert.Empty(Site("2".Times(70) + "6").Signals().Alarms);
    }

    [Fact]
    public void Two_cases_are_no_alarm_where_cases_are_rare_but_known() =>
        Assert.Empty(Site("0".Times(52) + "1" + "0".Times(17) + "2").Signals().Alarms);

    [Theory]
    [InlineData(24, 0, true)]
    [InlineData(23, 0, false)]
    [InlineData(23, 10, false)]
    [InlineData(24, 10, true)]
    public void One_case_is_an_alarm_after_24_reported_clear_months(int clear, int unreported, bool alarms)
    {
        var result = Site("55" + "0".Times(clear) + ".".Times(unreported) + "1").Signals();

        Assert.Equal(
            alarms ? [(AlarmKind.Return, 24)] : [],
            result.Alarms.Select(alarm => (alarm.Kind, alarm.ClearMonths ?? 0))
        );
        Assert.Equal(alarms, result.Site.Status == EliminationStatus.Reintroduced);
    }

    [Fact]
    public void Months_not_reported_do_not_lower_the_expected_count() =>
        Close.To(8, Site("8.".Times(35) + "8").Signals().Site.ThisMonth.Expected!.Value, 1e-6);

    [Fact]
    public void A_month_half_reported_is_held_against_half_the_expected_cases()
    {
        var site = Site("4".Times(70) + "8");

        Assert.Empty(site.Signals().Alarms);
        Close.To(2, Assert.Single(site.Signals(lastShare: 0.5).Alarms).Expected!.Value, 1e-6);
    }

    [Fact]
    public void A_month_that_late_reports_take_over_its_threshold_is_announced_once()
    {
        var history = "2".Times(70);
        var first = Site(history + "3").Signals();

        var second = Site(history + "92").Signals(published: first);
        var third = Site(history + "922").Signals(published: second);

        Assert.Equal(Start + 70, Assert.Single(second.Alarms).Month);
        Assert.Empty(third.Alarms);
    }

    [Theory]
    [InlineData(23, "9", 1, "signals.notChecked.shortHistory")]
    [InlineData(70, ".", 1, "signals.notChecked.notReported")]
    [InlineData(70, "0", 0.1, "signals.notChecked.notReported")]
    [InlineData(24, "1", 1, null)]
    public void A_month_that_cannot_be_checked_is_not_called_quiet(
        int history,
        string month,
        double share,
        string? key
    ) => Assert.Equal(key, Site("1".Times(history) + month).Signals(share).NotChecked?.Key);

    [Fact]
    public void Without_any_reported_month_there_is_a_reason_and_no_result() =>
        Assert.Equal(
            "signals.noMonthReported",
            SignalsAnalysis.Run(Site("..."), new(), new(DelayEvidence.None, [], true), null, null).Reason?.Key
        );

    [Fact]
    public void Five_hundred_steady_areas_raise_no_excess_but_a_real_one_stands_out()
    {
        var random = new Seed(1).Stream();
        var areas = Enumerable
            .Range(0, 500)
            .Select(area => new Area(
                $"{area:000}",
                new(
                    Start,
                    [
                        .. Enumerable
                            .Range(0, 72)
                            .Select(month => (int?)(random.Poisson(0.6) + (area == 7 && month == 71 ? 9 : 0))),
                    ]
                ),
                [],
                []
            ));

        var result = Site([.. areas]).Signals();

        Assert.Equal("007", Assert.Single(result.Alarms, alarm => alarm.Area is not null).Area);
        Assert.Equal("007", result.VaccinateFirst[0].Area);
    }

    [Fact]
    public void Pemba_is_told_that_rabies_is_back_and_later_counts_its_clear_months()
    {
        var table = new ReferenceTable(Folders.Shared("series/pemba.csv"));
        var cases = new MonthlyCounts(
            Month.Parse(table.Text(0, "month")),
            [.. table.Numbers("cases").Select(count => (int?)count)]
        );
        PlaceSignals At(Month month) =>
            new SiteData { Cases = cases.Between(cases.First, month) }
                .Signals()
                .Site;

        var back = At(new(2016, 10));
        var after = At(new(2019, 12));

        Assert.Equal((EliminationStatus.Reintroduced, new Month(2016, 8)), (back.Status, back.Reintroduction!.Month));
        Assert.Equal((14, 14), (after.MonthsSinceLastCase, after.ClearMonths));
    }

    [Fact]
    public void An_epidemic_that_has_ended_does_not_hide_the_start_of_the_next() =>
        Assert.Equal(
            2,
            Assert.Single(Site("0".Times(30) + "9".Times(20) + "0".Times(18) + "4").Signals().Alarms).Threshold
        );

    [Fact]
    public void An_alarm_for_one_case_does_not_put_an_area_before_one_with_cases_every_month()
    {
        var result = Site(Area("Flared", "0".Times(60) + "1"), Area("Steady", "1".Times(61))).Signals();

        Assert.Equal("Flared", Assert.Single(result.Alarms).Area);
        Assert.Equal(["Steady", "Flared"], result.VaccinateFirst.Select(priority => priority.Area));
    }
}
