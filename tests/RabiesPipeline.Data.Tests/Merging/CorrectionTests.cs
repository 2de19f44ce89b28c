using RabiesPipeline.Data.Tests.Ingest;

namespace RabiesPipeline.Data.Tests.Merging;

public sealed class CorrectionTests : IDisposable
{
    private readonly Intake site = new();

    [Fact]
    public void A_changed_file_replaces_the_months_that_it_covers_and_leaves_the_earlier_ones()
    {
        site.Drop("cases.csv", "onset", "2024-03-02", "2024-04-02", "2024-04-20", "2024-05-09").Ingest();

        Assert.Equal([1, 1, 1, 1], site.Drop("cases.csv", "onset", "2024-04-21", "2024-05-09", "2024-06-01").Cases());
    }

    [Fact]
    public void A_file_that_is_overwritten_each_month_adds_up()
    {
        site.Drop("cases.csv", "onset", "2024-05-02", "2024-06-03").Ingest();

        Assert.Equal([1, 3], site.Drop("cases.csv", "onset", "2024-06-11", "2024-06-28").Cases());
    }

    [Fact]
    public void A_late_row_among_the_new_ones_does_not_erase_the_months_in_between()
    {
        site.Drop("cases.csv", "onset", "2024-04-02", "2024-04-25", "2024-05-09", "2024-05-20").Ingest();

        Assert.Equal([3, 2, 1], site.Drop("cases.csv", "onset", "2024-04-15", "2024-06-11").Cases());
        Assert.Empty(site.Warnings());
    }

    [Fact]
    public void New_rows_that_reach_back_replace_those_days_with_a_warning()
    {
        site.Drop("cases.csv", "onset", "2024-05-02", "2024-05-25", "2024-05-28").Ingest();

        Assert.Equal([2, 1], site.Drop("cases.csv", "onset", "2024-05-20", "2024-06-11").Cases());
        Assert.Equal(["merge.rowsReplaced"], site.Warnings());
    }

    [Fact]
    public void Rows_that_were_all_reported_later_only_add()
    {
        site.Drop("cases.csv", "onset,reported", "2024-05-25,2024-05-29").Ingest();

        Assert.Equal(
            [2, 1],
            site.Drop("cases.csv", "onset,reported", "2024-05-20,2024-06-08", "2024-06-11,2024-06-14").Cases()
        );
    }

    [Fact]
    public void A_last_row_that_is_gone_from_a_whole_list_was_deleted()
    {
        site.Drop("cases.csv", "onset", "2024-04-02", "2024-06-03").Ingest();

        Assert.Equal([1, 0, 0], site.Drop("cases.csv", "onset", "2024-04-02").Cases());
    }

    [Fact]
    public void The_newest_row_with_an_id_wins_across_files()
    {
        site.Drop("cases-z.csv", "id,onset,result", "a,2024-04-02,positive", "b,2024-04-03,positive");

        Assert.Equal(
            [0, 1, 0],
            site.Drop("cases-a.csv", "id,onset,result", "a,2024-05-02,positive", "b,2024-04-03,negative").Cases()
        );
    }

    [Fact]
    public void An_id_that_comes_again_a_year_later_gets_a_warning()
    {
        site.Drop("cases-2023.csv", "id,onset", "1,2023-01-12").Drop("cases-2024.csv", "id,onset", "1,2024-01-20");

        Assert.Contains("merge.idsReused", site.Warnings());
    }

    [Fact]
    public void Equal_rows_all_count_within_a_file_and_once_across_files()
    {
        site.Drop("cases-a.csv", "area,onset", "East,2024-06-02", "East,2024-06-02");

        Assert.Equal([3], site.Drop("cases-b.csv", "area,onset", "EAST,2024-06-02", "West,2024-06-02").Cases());
    }

    [Fact]
    public void A_newer_table_corrects_a_month_and_does_not_add_to_it()
    {
        site.Drop("cases-a.csv", "month,count", "2024-05,3", "2024-06,1")
            .Drop("cases-b.csv", "month,count", "2024-06,4");

        Assert.Equal([3, 4], site.Cases());
        Assert.Equal(["merge.totalsReplaced"], site.Warnings());
    }

    [Fact]
    public void A_campaign_day_with_different_numbers_in_two_files_counts_twice_with_a_warning()
    {
        site.Drop("campaigns-a.csv", "area,date,dogs", "East,2024-06-02,100", "West,2024-06-03,70")
            .Drop("campaigns-b.csv", "area,date,dogs", "East,2024-06-02,40", "West,2024-06-03,70");

        Assert.Equal(210, site.Ingest().Data.Campaigns.Sum(campaign => campaign.Dogs));
        Assert.Contains("merge.campaignDayInTwoFiles", site.Warnings());
    }

    [Fact]
    public void The_newest_figure_for_a_year_or_month_wins_and_a_blank_keeps_the_older_one()
    {
        var data = site.Drop("population-a.csv", "year,dogs,people", "2023,1000,9000")
            .Drop("population-b.csv", "year,dogs,people", "2023,1200,")
            .Drop("drivers-a.csv", "month,rain", "2024-05,10", "2024-06,20")
            .Drop("drivers-b.csv", "month,Rain", "2024-06,25")
            .Ingest()
            .Data;

        Assert.Equal([(1200, 9000)], data.Population.Select(row => (row.Dogs, row.People)));
        Assert.Equal([("rain", 10), ("rain", 25)], data.Drivers.Select(row => (row.Name, row.Value)));
    }

    [Fact]
    public void Nothing_after_the_run_month_reaches_the_models()
    {
        var data = site.Drop("cases.csv", "onset", "2024-06-02", "2024-07-01")
            .Drop("campaigns.csv", "start,end,dogs", "2024-06-28,2024-07-03,600")
            .Ingest()
            .Data;

        Assert.Single(data.Dogs);
        Assert.Equal(
            [(new DateOnly(2024, 6, 30), 300)],
            data.Campaigns.Select(campaign => (campaign.End, campaign.Dogs))
        );
    }

    public void Dispose() => site.Dispose();
}
