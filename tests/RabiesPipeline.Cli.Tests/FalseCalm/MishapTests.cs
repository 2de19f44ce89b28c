using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Cli.Tests.FalseCalm;

/// <summary>What goes wrong in offices, with synthetic files and <c>rabies</c> as a process of its own.</summary>
public sealed class MishapTests : IDisposable
{
    private const string Header = "district,onset\n";
    private static readonly Month March = new(2024, 3);
    private readonly Office office = new();

    /// <summary>Three cases a month for 30 months.</summary>
    private static List<string> Rows { get; } =
    [
        .. Month
            .Range(March - 29, March)
            .SelectMany(month => new[] { $"Hill,{month}-14\n", $"Lake,{month}-17\n", $"Hill,{month}-23\n" }),
    ];

    private static string Whole => Header + string.Concat(Rows);

    private static string CutShort => Header + string.Concat(Rows.Take(9));

    [Fact]
    public void A_list_that_is_cut_short_is_held_until_it_is_accepted()
    {
        PublishFebruary();
        office.Drop("town", "cases.csv", CutShort);

        Assert.Contains("rabies accept \"town\" \"cases.csv\"", Run().Exits(1).Error);
        Assert.Contains("was not counted", office.AssertNoCalm("town", "2024-03"));
        Assert.Equal((87, null), (office.TotalOf("town", "2024-03"), office.CasesOf("town", "2024-03", "2024-03")));
        Assert.Contains("fileHeld", office.Rabies("status", "--json").Exits(1).Out);

        office.Rabies("accept", "town", "cases.csv", "--reason", "the rest were another town's").Exits(0);
        office.Rabies("accept", "town", "cases.csv").Exits(2);
        Assert.Contains("has been accepted", office.Rabies("run", "town").Exits(0).Out);
        Assert.Equal(9, office.TotalOf("town", "2024-03"));
        Assert.Contains(
            "did not count",
            office.Rabies("audit", "town", "--month", "2024-03", "--revision", "1", "--step", "ingest").Exits(0).Out
        );
        Assert.Contains(
            "another town's",
            office.Rabies("audit", "town", "--month", "2024-03", "--step", "ingest").Exits(0).Out
        );
    }

    [Fact]
    public void Under_serve_the_operator_is_told_and_a_revision_follows_the_whole_list()
    {
        using var post = new Postbox();
        PublishFebruary();
        office.Settle("town", TinySite.With(""" "until": "2024-03", "deliver": { "to": ["director@example.org"] } """));
        office.Drop("town", "cases.csv", CutShort);
        office.Home.Write("appsettings.json", post.Settings()[..^1] + """, "serve": { "retrySeconds": 1 } }""");

        using var server = new Running(Tool.Command(office.Home.Root, "serve"));
        Wait.Until(() => post.To("operator").Count > 0 && post.To("director").Count > 0, server.ToString);
        office.AssertNoCalm("town", "2024-03");
        Assert.Contains("a file is held", post.To("operator")[0].Subject);
        Assert.Contains("ends in 2021-12", post.To("operator")[0].TextBody);
        Assert.DoesNotContain("without a case", post.To("director")[0].TextBody);

        office.Drop("town", "cases.csv", Whole);
        Wait.Until(() => post.To("director").Count > 1, server.ToString);
        Assert.Equal(3, office.CasesOf("town", "2024-03", "2024-03"));
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void A_run_waits_for_a_list_that_is_still_being_copied()
    {
        office.Settle("town", TinySite.Closed);
        var path = office.Home.Write("pipelines/town/inbox/cases.csv", CutShort);

        using var run = new Running(Tool.Command(office.Home.Root, "run", "town"));
        var copied = 9;
        var sinceStart = 0;

        // The copy goes on until after the run has opened its store, and so has begun to read.
        while (sinceStart < 10)
        {
            Thread.Sleep(100);
            sinceStart += File.Exists(office.Home["data/town.sqlite"]) ? 1 : 0;
            File.AppendAllText(path, copied < 60 ? Rows[copied++] : "\n");
        }

        File.AppendAllText(path, string.Concat(Rows.Skip(copied)));
        run.End().Exits(0);
        Assert.Equal(90, office.TotalOf("town", "2024-03"));
    }

    [Fact]
    public void A_list_that_is_filtered_to_one_district_and_saved_over_the_whole_is_held()
    {
        PublishFebruary();
        office.Drop("town", "cases.csv", Header + string.Concat(Rows.Where(row => row[0] == 'L')));

        Assert.Contains("all those of 'Hill'", Run().Exits(1).Error);
        office.AssertNoCalm("town", "2024-03");
        Assert.Equal(87, office.TotalOf("town", "2024-03"));
    }

    [Fact]
    public void A_list_without_ids_that_is_renamed_and_corrected_is_published_as_check_shows_it()
    {
        PublishFebruary();
        File.Delete(office.Home["pipelines/town/inbox/cases.csv"]);
        office.Drop(
            "town",
            "cases corrected.csv",
            Whole.Replace("Lake,2023-05-17\n", "").Replace("Hill,2023-08-23", "Hill,2023-09-01")
        );

        Run().Exits(0);

        Assert.Equal(89, office.TotalOf("town", "2024-03"));
        Assert.Equal(
            office.Rabies("check", "town", "--json").Json.GetProperty("cases").ToString(),
            office.Summary("town", "2024-03").GetProperty("cases").ToString()
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("2024-03,Hill,\n")]
    public void A_month_without_the_one_district_that_has_cases_is_no_month_without_cases(string hillInMarch)
    {
        var rows = Month
            .Range(March - 29, March)
            .Select(month => $"{month},Lake,0\n{month},Port,0\n" + (month < March ? $"{month},Hill,4\n" : hillInMarch));
        office.WithSite("town", cases: "month,district,cases\n" + string.Concat(rows));

        Run().Exits(0);

        var page = office.AssertNoCalm("town", "2024-03");
        Assert.Contains("Only 2 of the 3 usual areas reported for March 2024. Nothing came from Hill.", page);
        Assert.InRange(
            office
                .Summary("town", "2024-03")
                .GetProperty("headlines")
                .GetProperty("nextSixMonths")
                .GetProperty("value")
                .GetDouble(),
            18,
            30
        );
        Assert.Contains(
            "Reported cases,2024-03,,",
            File.ReadAllText(office.Report("town", "2024-03", "recent-cases.csv"))
        );
        Assert.Contains("Nothing came from Hill", office.Rabies("status").Exits(1).Out);
    }

    [Fact]
    public void The_year_and_month_that_the_settings_name_win_over_a_certification_stamp()
    {
        var rows = Month
            .Range(March - 8, March)
            .Select(month => $"{month.Year},{month.Number},7,2024-04-02 10:15:00\n");
        office.WithSite(
            "town",
            """{ "sources": [ { "kind": "cases", "files": "cases*", "columns": { "year": "Año", "month": "Mes" } } ] }""",
            "Año,Mes,Casos,Fecha de certificación\n" + string.Concat(rows)
        );

        Run().Exits(0);

        Assert.Equal((63, 7), (office.TotalOf("town", "2024-03"), office.CasesOf("town", "2024-03", "2023-07")));
    }

    [Fact]
    public void The_number_destroyed_is_not_taken_for_the_number_sick()
    {
        office.WithSite(
            "town",
            cases: "Outbreak date,Species,Number sick,Number destroyed\n2024-01-15,dog,9,2\n2024-02-19,dog,4,0\n2024-03-21,dog,6,3\n"
        );

        Assert.Contains("'Number sick' gives the number of cases, for a total of 19", Run().Exits(1).Error);
        office.AssertNoCalm("town", "2024-03");

        office.Settle(
            "town",
            """{ "sources": [ { "kind": "cases", "files": "cases*", "columns": { "count": "Number sick" } } ] }"""
        );
        office.Rabies("run", "town").Exits(0);
        Assert.Equal(19, office.TotalOf("town", "2024-03"));
    }

    [Fact]
    public void Dogs_with_Nepali_dates_are_refused_by_name_and_counted_once_the_calendar_is_set()
    {
        var dogs =
            "id,date,result\n"
            + string.Concat(
                Enumerable.Range(1, 12).Select(number => $"{number},2080-{Math.Min(number, 11):00}-15,positive\n")
            );
        office.WithSite("town", TinySite.With(""" "from": "2020-05" """), dogs);

        Assert.Contains("Bikram Sambat", Run().Exits(1).Error);
        office.AssertNoCalm("town", "2024-03");

        office.Settle(
            "town",
            """{ "sources": [ { "kind": "cases", "files": "cases*", "calendar": "bikramSambat" } ] }"""
        );
        office.Rabies("run", "town").Exits(0);
        Assert.Equal(12, office.TotalOf("town", "2024-03"));
    }

    [Fact]
    public void A_guess_that_changes_a_count_reaches_the_run_and_the_bulletin()
    {
        office.WithSite(
            "town",
            cases: "month,area,cases\n"
                + string.Concat(
                    Month.Range(March - 5, March).Select(month => $"{month},Hill,{month.Number}\n,Lake,2\n")
                )
        );

        Assert.Contains("was read as the value above it", Run().Exits(0).Error);
        Assert.Contains("was read as the value above it", office.BulletinText("town", "2024-03"));
    }

    public void Dispose() => office.Dispose();

    private Printed Run() => Tool.Command(office.Home.Root, "run", "town", "--month", "2024-03").Run();

    private void PublishFebruary()
    {
        office.Settle("town", Office.CasesOnly);
        var list = office.Drop("town", "cases.csv", Header + string.Concat(Rows.SkipLast(3)));
        File.SetLastWriteTimeUtc(list, new(2024, 3, 5, 0, 0, 0, DateTimeKind.Utc));
        office.Rabies("run", "town", "--month", "2024-02").Exits(0);
    }
}
