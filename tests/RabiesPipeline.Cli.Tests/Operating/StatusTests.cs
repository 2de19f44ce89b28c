using System.Text.Json;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class StatusTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    [Fact]
    public void A_sound_site_shows_its_last_and_next_run_in_its_own_zone()
    {
        office.Settle("town", TinySite.With(""" "timeZone": "Africa/Nairobi" """));
        office.Rabies("run", "town").Exits(0);

        var site = Site(0);

        Assert.Equal("2024-03", site.GetProperty("lastRun").GetProperty("month").GetString());
        Assert.Equal("2024-04-05T09:00:00+03:00", site.GetProperty("lastRun").GetProperty("publishedAt").GetString());
        Assert.Equal("2024-05-05T06:00:00+03:00", site.GetProperty("nextRun").GetString());
        Assert.Contains(
            "next run   2024-05-05 06:00 +03:00",
            office.Rabies("status", "town").Exits(0).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_month_that_nobody_ran_is_overdue_after_a_day()
    {
        office.Rabies("run", "town").Exits(0);
        office.Clock.Advance(TimeSpan.FromDays(30.5));
        Assert.Equal("2024-04", Site(0).GetProperty("due")[0].GetString());

        office.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal(["overdue"], Problems());
    }

    [Fact]
    public void A_site_that_was_never_run_has_a_day_from_when_it_was_set_up()
    {
        office.Clock.Advance(TimeSpan.FromDays(10));
        File.SetLastWriteTimeUtc(office.Home["pipelines/town/pipeline.json"], office.Clock.GetUtcNow().UtcDateTime);
        Assert.Contains("never", office.Rabies("status").Exits(0).Out, StringComparison.Ordinal);

        office.Clock.Advance(TimeSpan.FromDays(2));
        Assert.Equal(["overdue"], Problems());
        Assert.Equal([office.Home["pipelines"]], Directory.GetFileSystemEntries(office.Home.Root));
    }

    [Fact]
    public void Late_cases_need_attention_and_other_late_tables_are_named()
    {
        office.Settle(
            "town",
            """{ "sources": [ { "kind": "cases", "files": "cases*" }, { "kind": "humans", "files": "humans*" } ] }"""
        );
        office.Drop("town", "humans.csv", "month,exposures,deaths\n2024-01,3,0\n");
        office.Drop("town", "cases.csv", "month,count\n2024-01,2\n2024-02,1\n");
        office.Rabies("run", "town").Exits(0);

        Assert.Equal(["casesLate"], Problems());
        Assert.Contains(
            "cases (last seen 2024-02), humans (last seen 2024-01)",
            office.Rabies("status").Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_refused_file_is_a_problem_until_it_is_mended()
    {
        office.Drop("town", "cases-more.csv", "colour,size\nbrown,large\n");
        office.Rabies("run", "town").Exits(1);
        Assert.Equal(["fileRefused"], Problems());

        office.Drop("town", "cases-more.csv", "id,onset\n9,2024-03-11\n");
        office.Rabies("run", "town").Exits(0);
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void Broken_sites_hide_no_other_and_a_site_that_lives_elsewhere_is_known_by_its_store()
    {
        office.Rabies("run", "town").Exits(0);
        Directory.Delete(office.Home["pipelines/town"], recursive: true);
        office
            .WithSite("damaged")
            .WithSite("misspelt", """{ "sauces": [] }""")
            .Home.Write("data/damaged.sqlite", "not a store");

        var sites = office.Rabies("status", "--json").Exits(1).Json.GetProperty("sites").EnumerateArray();

        Assert.Equal(
            [("damaged", false), ("misspelt", false), ("town", true)],
            sites.Select(site => (site.GetProperty("site").GetString()!, site.GetProperty("ok").GetBoolean()))
        );
        Assert.Contains(
            "There is no site",
            office.Rabies("status", "nowhere").Exits(2).Error,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => office.Dispose();

    private JsonElement Site(int code) => office.Rabies("status", "--json").Exits(code).Json.GetProperty("sites")[0];

    private IEnumerable<string?> Problems() =>
        Site(1).GetProperty("problems").EnumerateArray().Select(problem => problem.GetProperty("kind").GetString());
}
