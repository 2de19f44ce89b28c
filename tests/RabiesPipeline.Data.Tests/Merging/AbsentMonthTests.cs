using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Tests.Ingest;

namespace RabiesPipeline.Data.Tests.Merging;

public sealed class AbsentMonthTests : IDisposable
{
    private readonly Intake site = new();

    [Fact]
    public void In_a_table_of_totals_a_blank_or_absent_month_is_not_reported() =>
        Assert.Equal(
            [3, null, null, 0, null],
            site.Drop("cases.csv", "month,count", "2024-02,3", "2024-03,", "2024-05,0").Cases()
        );

    [Fact]
    public void In_a_list_an_empty_month_is_zero()
    {
        site.From = new(2024, 2);

        var merged = site.Drop("cases.csv", "onset", "2024-03-02", "2024-05-02").Ingest();

        Assert.Equal([0, 1, 0, 1, 0], merged.Data.Cases.Counts);
        Assert.False(merged.Quality.CasesLate);
    }

    [Fact]
    public void A_list_shows_no_zero_after_the_day_on_which_it_arrived()
    {
        site.Today = new(2024, 5, 4);
        site.Drop("cases.csv", "onset", "2024-03-02").Ingest();
        site.Today = new(2024, 7, 5);

        var merged = site.Ingest();

        Assert.Equal([1, 0, null, null], merged.Data.Cases.Counts);
        Assert.True(merged.Quality.CasesLate);
    }

    [Fact]
    public void The_same_list_sent_again_says_that_there_were_no_new_cases()
    {
        site.Today = new(2024, 5, 4);
        site.Drop("cases.csv", "onset", "2024-03-02").Ingest();
        site.Today = new(2024, 7, 5);

        Assert.Equal([1, 0, 0, 0], site.Drop("cases.csv", "onset", "2024-03-02").Cases());
        Assert.Single(site.Store.Files.All());
    }

    [Fact]
    public void Correcting_an_older_file_makes_no_zeros_in_the_present()
    {
        site.Today = new(2024, 5, 4);
        site.Drop("cases-march.csv", "onset", "2024-03-02").Drop("cases-april.csv", "onset", "2024-04-02").Ingest();
        site.Today = new(2024, 7, 5);

        var merged = site.Drop("cases-march.csv", "onset", "2024-03-02", "2024-03-19").Ingest();

        Assert.Equal([2, 1, null, null], merged.Data.Cases.Counts);
        Assert.True(merged.Quality.CasesLate);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(5, true)]
    public void Zeros_between_two_files_get_a_warning_where_cases_are_usual(int usual, bool warned)
    {
        site.Drop("cases-april.csv", ["onset", .. Enumerable.Repeat("2024-04-13", usual)])
            .Drop("cases-june.csv", ["onset", .. Enumerable.Repeat("2024-06-13", usual)]);

        Assert.Equal(warned, site.Warnings().Contains("merge.zerosBetweenFiles"));
    }

    [Fact]
    public void A_wrong_year_that_opens_years_of_zeros_gets_a_warning_and_so_does_a_missing_result() =>
        Assert.Equal(
            ["merge.loneFirstCase", "merge.casesWithoutResult"],
            site.Drop("cases.csv", "onset,result", "2014-06-02,positive", "2024-06-03,", "2024-06-04,negative")
                .Warnings()
        );

    [Fact]
    public void A_list_that_came_in_mid_month_counts_its_cases_and_is_late()
    {
        site.Today = new(2024, 6, 12);
        site.Drop("cases.csv", "onset", "2024-05-02", "2024-06-03");
        site.Today = new(2024, 7, 5);

        var merged = site.Ingest();

        Assert.Equal([1, 1], merged.Data.Cases.Counts);
        Assert.True(merged.Quality.CasesLate);
        Assert.Equal(new DateOnly(2024, 6, 12), merged.Data.CasesAsOf);
    }

    [Fact]
    public void The_absent_setting_makes_the_gaps_of_a_table_zero()
    {
        site.Sources[0] = site.Sources[0] with { Absent = Absent.Zero };

        Assert.Equal([3, 0, 1, 0], site.Drop("cases.csv", "month,count", "2024-03,3", "2024-05,1").Cases());
    }

    [Fact]
    public void The_absent_setting_makes_the_gaps_of_a_list_unknown()
    {
        site.Sources[0] = site.Sources[0] with { Absent = Absent.Unknown };

        Assert.Equal([1, null, 1, null], site.Drop("cases.csv", "onset", "2024-03-02", "2024-05-02").Cases());
    }

    [Fact]
    public void A_later_list_does_not_turn_the_gaps_of_older_totals_into_zeros() =>
        Assert.Equal(
            [2, null, 4, 1, 0, 0],
            site.Drop("cases-old.csv", "month,count", "2024-01,2", "2024-03,4")
                .Drop("cases-new.csv", "onset", "2024-04-20")
                .Cases()
        );

    [Fact]
    public void An_area_that_left_a_month_blank_is_not_reported_and_the_site_is_warned()
    {
        var areas = site.Drop("cases.csv", "month,area,count", "2024-06,East,2", "2024-06,West,").Ingest().Data.Areas;

        Assert.Equal([2, null], areas.Select(area => area.Cases.Counts[0]));
        Assert.Equal(["incomplete.AreasAbsent"], site.Warnings());
    }

    [Fact]
    public void With_no_case_file_the_run_month_is_not_reported() =>
        Assert.Equal([null], site.Drop("humans.csv", "month,exposures", "2024-06,1").Cases());

    public void Dispose() => site.Dispose();
}
