using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using static RabiesPipeline.Models.Tests.Signals.SignalSites;
using TestResult = RabiesPipeline.Models.Records.TestResult;

namespace RabiesPipeline.Models.Tests.Signals;

public class StatusTests
{
    public static TheoryData<string, EliminationStatus> Histories =>
        new()
        {
            { "1".Times(60), EliminationStatus.Endemic },
            { "110".Times(20), EliminationStatus.Endemic },
            { "100".Times(20), EliminationStatus.Intermittent },
            { "1110".Times(9) + "000000010000".Times(2), EliminationStatus.Declining },
            { "1".Times(45) + "0".Times(15), EliminationStatus.Declining },
            { "1".Times(25) + "0".Times(24) + "31" + "0".Times(10), EliminationStatus.Reintroduced },
            { "0".Times(40) + "31" + "0".Times(11), EliminationStatus.Endemic },
            { "1" + "0".Times(24), EliminationStatus.Absent },
            { "1" + "0".Times(23) + ".", EliminationStatus.Unknown },
            { "0".Times(30) + ".".Times(12), EliminationStatus.Unknown },
            { "000", EliminationStatus.Unknown },
            { "010", EliminationStatus.Unknown },
            { "4", EliminationStatus.Unknown },
        };

    [Theory]
    [MemberData(nameof(Histories))]
    public void The_first_class_that_fits_wins(string months, EliminationStatus status) =>
        Assert.Equal(status, Site(months).Signals().Site.Status);

    [Fact]
    public void An_area_without_cases_is_vulnerable_only_beside_one_with_cases()
    {
        var result = Site(
                Area("A", "1".Times(30), "B"),
                Area("B", "0".Times(30), "A", "C"),
                Area("C", "0".Times(30), "B")
            )
            .Signals();

        Assert.Equal(
            [EliminationStatus.Endemic, EliminationStatus.AbsentButVulnerable, EliminationStatus.Absent],
            result.Areas.Select(area => area.Status)
        );
    }

    [Fact]
    public void No_area_is_called_absent_while_the_cases_name_no_area()
    {
        var result = (Site("0".Times(50) + "3000") with { Areas = [Area("A", "0".Times(54))] }).Signals();

        Assert.Equal(EliminationStatus.Unknown, result.Areas[0].Status);
        Assert.Equal("signals.casesWithoutArea", Assert.Single(result.Warnings).Key);
    }

    [Fact]
    public void Months_since_the_last_case_follow_the_calendar_but_clear_months_must_be_reported()
    {
        var site = Site("0200..0").Signals().Site;

        Assert.Equal(
            (5, 3, 2, 5),
            (site.MonthsSinceLastCase, site.ClearMonths, site.CasesLast12Months, site.ReportedOfLast12Months)
        );
    }

    [Fact]
    public void Areas_are_ranked_by_expected_cases_times_the_gap_in_immunity()
    {
        var none = "0".Times(36);
        static CampaignRecord Reached(string area, int month, double coverage) =>
            new()
            {
                Area = area,
                Start = new(2012, month, 20),
                End = new(2012, month, 20),
                Coverage = coverage,
            };
        var data = Site(
            Area("Beside", none, "Many"),
            Area("Covered and clear", none),
            Area("Covered last January", "3".Times(36)),
            Area("Covered this month", "3".Times(36)),
            Area("Few", "1".Times(36)),
            Area("Low", none),
            Area("Many", "3".Times(36), "Beside"),
            Area("Nothing known", none)
        ) with
        {
            Campaigns =
            [
                Reached("Covered and clear", 1, 0.8),
                Reached("Covered last January", 1, 0.8),
                Reached("Low", 6, 0.5),
                Reached("Covered this month", 12, 0.9),
            ],
        };

        var result = data.Signals(calibration: Calibrator.Run(data, new(), null, new(1), 1));

        Assert.Equal(
            ["Many", "Covered last January", "Few", "Beside", "Low"],
            result.VaccinateFirst.Select(priority => priority.Area)
        );
        Assert.Equal(PriorityReason.NeighbourCases, result.VaccinateFirst[3].Reason);
        Assert.Equal([null, true, true, true, null, false, null, null], result.Areas.Select(area => area.MeetsTarget));
    }

    [Fact]
    public void The_last_campaign_is_the_areas_own_or_one_for_the_whole_site()
    {
        static CampaignRecord On(int month, string? area, int dogs) =>
            new()
            {
                Start = new(2010, month, 1),
                End = new(2010, month, 2),
                Area = area,
                Dogs = dogs,
            };
        var data = Site(Area("A", "000000"), Area("B", "000000")) with
        {
            Campaigns = [On(1, null, 50), On(3, "A", 20), On(5, "B", 0)],
        };

        var result = data.Signals();

        Assert.Equal([3, 3, 1], result.Areas.Prepend(result.Site).Select(place => place.LastCampaign!.Value.Month));
    }

    [Fact]
    public void Positivity_needs_negative_results_and_leaves_out_the_undecided()
    {
        static CaseRecord Dogs(TestResult result, int count) =>
            new()
            {
                Month = Start + 1,
                Result = result,
                Count = count,
            };
        var positives = Site("03.") with { Dogs = [Dogs(TestResult.Positive, 3)] };

        var result = (
            positives with
            {
                Dogs = [.. positives.Dogs, Dogs(TestResult.Negative, 9), Dogs(TestResult.Undecided, 5)],
            }
        ).Signals();

        Assert.Null(positives.Signals().Site.TestsLast12Months);
        Assert.Equal(
            (12, 0.25),
            (result.Site.TestsLast12Months!.Tested, result.Site.TestsLast12Months.Positivity!.Value.Value)
        );
        Assert.Equal([0, 12, null], result.TestsByMonth.Select(month => month.Tests?.Tested));
    }
}
