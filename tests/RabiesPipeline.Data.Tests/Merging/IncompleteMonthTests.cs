using RabiesPipeline.Data.Tests.Ingest;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Merging;

public sealed class IncompleteMonthTests : IDisposable
{
    private static readonly Month June = new(2024, 6);
    private readonly Intake site = new();

    private static IEnumerable<Month> YearBefore => Month.Range(June - 12, June - 1);

    [Fact]
    public void An_area_that_is_left_out_of_a_table_lowers_the_share_by_its_part_of_the_cases()
    {
        var rows = YearBefore.SelectMany(month => new[] { $"{month},North,3", $"{month},South,1", $"{month},West,0" });

        var data = site.Drop("cases.csv", ["month,area,count", .. rows, "2024-06,South,0", "2024-06,West,0"])
            .Ingest()
            .Data;

        Assert.Equal([null, 0, 0], data.Areas.Select(area => area.Cases[June]));
        Assert.Equal((3, "North"), (data.AreaReporting!.Usual, Assert.Single(data.AreaReporting.Absent)));

        // 36 of the 48 cases were in the north, and one more case is spread over the three areas.
        Close.To(1 - ((36 + (1 / 3.0)) / 49), ReportingDelay.Estimate(data, []).ShareOf(June), 1e-5);
    }

    [Fact]
    public void A_table_that_lists_only_the_areas_with_cases_misses_none()
    {
        var rows = YearBefore.Select(month => $"{month},{(month.Number % 3 == 0 ? "South" : "North")},2");

        Assert.Empty(site.Drop("cases.csv", ["month,area,count", .. rows, "2024-06,West,1"]).Ingest().Data.Incomplete);
    }

    [Theory]
    [InlineData("cases-north.csv", "cases-south.csv")]
    [InlineData("cases-a.csv", "cases-b.csv")]
    public void One_districts_list_does_not_vouch_for_another_district(string north, string south)
    {
        site.Today = new(2024, 6, 5);
        site.Drop(north, ["area,onset", .. YearBefore.Select(month => $"North,{month}-15")]).Ingest();
        site.Today = new(2024, 7, 5);

        var data = site.Drop(south, "area,onset", "South,2023-08-14", "South,2024-01-20").Ingest().Data;

        Assert.Equal([(June, Shortfall.AreasAbsent)], data.Incomplete.Select(month => (month.Month, month.Cause)));
        Assert.Equal([null, 0], data.Areas.Select(area => area.Cases[June]));
    }

    [Fact]
    public void This_years_list_vouches_for_the_areas_of_last_years()
    {
        site.Today = new(2024, 1, 5);
        site.Drop("cases-2023.csv", "area,onset", "North,2023-02-15", "North,2023-12-15").Ingest();
        site.Today = new(2024, 7, 5);

        Assert.Empty(
            site.Drop("cases-2024.csv", "area,onset", "South,2023-08-14", "South,2024-04-20").Ingest().Data.Incomplete
        );
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(6, true)]
    public void A_busy_list_that_suddenly_ends_is_no_evidence_of_calm(int monthly, bool doubted)
    {
        var rows = YearBefore.SelectMany(month => Enumerable.Repeat($"{month - 1}-15", monthly));

        var data = site.Drop("cases.csv", ["onset", .. rows]).Ingest().Data;

        Assert.Equal(doubted ? [June - 1, June] : [], data.Incomplete.Select(month => month.Month));
    }

    [Theory]
    [InlineData("2024-02-14;2024-03-14;2024-04-15;2024-66-14", "2024-05 2024-06")]
    [InlineData("2024-66-14;2024-04-15;2024-03-14;2024-02-14", "2024-05 2024-06")]
    [InlineData("2024-02-14;2024-33-14;2024-04-15;2024-05-14", "2024-03")]
    [InlineData("2024-02-14;2024-33-14;2024-03-15;2024-04-14", "")]
    public void Rows_that_were_set_aside_put_the_empty_months_of_their_place_in_doubt(string rows, string months) =>
        Assert.Equal(
            months,
            string.Join(
                ' ',
                site.Drop("cases.csv", ["onset", .. rows.Split(';')])
                    .Ingest()
                    .Data.Incomplete.Select(month => month.Month)
            )
        );

    [Fact]
    public void A_month_whose_tests_are_mostly_pending_is_incomplete() =>
        Assert.Equal(
            [new(June, Shortfall.NoResults, 0.5)],
            site.Drop(
                    "cases.csv",
                    "onset,result",
                    "2024-05-14,positive",
                    "2024-05-15,pending",
                    "2024-06-14,pending",
                    "2024-06-15,pending",
                    "2024-06-16,negative"
                )
                .Ingest()
                .Data.Incomplete
        );

    public void Dispose() => site.Dispose();
}
