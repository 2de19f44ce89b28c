using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Forecasting;

public class ReportingDelayTests
{
    [Theory]
    [InlineData(DelayEvidence.ReportDates)]
    [InlineData(DelayEvidence.EarlierRuns)]
    public void The_true_completeness_is_found_from(DelayEvidence evidence)
    {
        var completeness = new LateReports(100, new(1)).Completeness(evidence);

        Assert.Equal((evidence, false), (completeness.Evidence, completeness.Provisional));
        foreach (var month in new[] { LateReports.Last, LateReports.Last - 1, LateReports.Last - 2 })
        {
            var youngest = LateReports.Last.LastDay.DayNumber + 5 - month.LastDay.DayNumber;
            Close.To(
                Enumerable
                    .Range(youngest, month.Days)
                    .Average(age => 1 - Math.Exp(-(age + 1) / LateReports.MeanLagDays)),
                completeness.ShareOf(month),
                0,
                0.03
            );
        }
    }

    [Fact]
    public void With_neither_the_newest_month_is_provisional()
    {
        var completeness = new LateReports(100, new(1)).Completeness(DelayEvidence.None);

        Assert.True(completeness.Provisional);
        Assert.Empty(completeness.Months);
    }

    [Fact]
    public void Past_months_run_from_one_file_show_no_growth_and_so_prove_nothing()
    {
        var now = new LateReports(100, new(1)).SeenFor(LateReports.Last, withReportDates: false);
        var runs = Enumerable
            .Range(1, 12)
            .Select(back => new CaseSnapshot(now.Cases.Between(Counts.First, LateReports.Last - back), now.CasesAsOf));

        Assert.True(ReportingDelay.Estimate(now, runs).Provisional);
    }

    [Fact]
    public void A_list_that_came_early_covers_only_its_part_of_the_month()
    {
        var data = Counts.Inputs(Counts.Flat(5, 4)).Data with { CasesAsOf = new(2015, 4, 15) };

        Assert.Equal(0.5, ReportingDelay.Estimate(data, []).ShareOf(data.Month));
    }

    [Fact]
    public void Allowing_for_late_reports_restores_the_forecast_and_cuts_the_expected_count()
    {
        var site = new LateReports(100, new(2));

        var allowed = site.Forecast(site.Completeness(DelayEvidence.ReportDates), 4096);
        var blind = site.Forecast(site.Completeness(DelayEvidence.None), 4096);

        Assert.InRange(allowed.Ahead[0].Median, 80, 120);
        Assert.True(blind.Ahead[0].Median < 0.9 * allowed.Ahead[0].Median);
        Assert.True(allowed.Expected.Median < 0.8 * blind.Expected.Median);
    }

    [Theory]
    [InlineData(DelayEvidence.ReportDates)]
    [InlineData(DelayEvidence.EarlierRuns)]
    [InlineData(DelayEvidence.None)]
    public void Steady_transmission_with_late_reports_is_not_called_falling_more_often_than_rising(
        DelayEvidence evidence
    )
    {
        var trends = Enumerable
            .Range(0, 20)
            .Select(seed => new LateReports(30, new((ulong)seed)))
            .Select(site => site.Forecast(site.Completeness(evidence), 1024).Trend)
            .ToArray();

        Assert.True(
            trends.Count(trend => trend < TransmissionTrend.SteadyOrUnclear)
                <= trends.Count(trend => trend > TransmissionTrend.SteadyOrUnclear)
        );
    }
}
