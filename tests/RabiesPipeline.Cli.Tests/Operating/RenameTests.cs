using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class RenameTests : IDisposable
{
    private const string Named = """{ "name": "City", "sources": [ { "kind": "cases", "files": "cases*" } ] }""";

    private readonly Office office = new Office().WithSite("town");

    public RenameTests() => office.Rabies("run", "town").Exits(0);

    [Fact]
    public void A_renamed_site_keeps_its_history_and_its_audits_and_publishes_nothing_again()
    {
        office.Rabies("rename", "town", "city").Exits(0);

        Assert.Contains("nothing to do", office.Rabies("run", "city").Exits(0).Out);
        Assert.DoesNotContain("no longer in", office.Rabies("audit", "city", "--month", "2024-03").Exits(0).Out);
        Assert.DoesNotContain("town", office.Rabies("status").Exits(0).Out);
    }

    [Fact]
    public void A_folder_renamed_by_hand_is_not_run_until_its_store_has_followed()
    {
        Directory.Move(office.Home["pipelines/town"], office.Home["pipelines/city"]);
        File.Delete(office.Home["pipelines/city/inbox/cases.csv"]);
        office.Clock.Advance(TimeSpan.FromDays(30));
        office.Drop("city", "cases-april.csv", "id,onset\n5,2024-04-02\n");

        Assert.Contains("rabies rename \"town\" \"city\"", office.Rabies("run", "city").Exits(1).Error);
        Assert.Contains("does not run it", office.Rabies("status").Exits(1).Out);

        office.Rabies("rename", "town", "city").Exits(0);
        office.Rabies("run", "city").Exits(0);
        Assert.Equal(5, office.Summary("city", "2024-04").GetProperty("cases").GetProperty("total").GetInt32());
    }

    [Fact]
    public void A_site_that_only_resembles_a_lost_one_can_begin_and_an_unlike_one_is_not_asked()
    {
        Directory.Delete(office.Home["pipelines/town"], recursive: true);
        office.WithSite("city", Named).WithSite("hill", Named, "id,onset\n1,2024-03-02\n");

        Assert.Contains("the same file cases.csv", office.Rabies("run", "city").Exits(1).Error);
        office.Rabies("run", "city", "--new-history").Exits(0);
        office.Rabies("run", "hill").Exits(0);
    }

    [Fact]
    public void A_site_that_lives_elsewhere_has_not_gone()
    {
        Directory.Move(office.Home["pipelines/town"], office.Home["town"]);
        office.Rabies("run", office.Home["town"], "--month", "2024-02").Exits(0);

        office.WithSite("city").Rabies("run", "city").Exits(0);
        Assert.DoesNotContain("does not run it", office.Rabies("status").Exits(0).Out);
    }

    [Theory]
    [InlineData("town", "../out", "cannot name a site")]
    [InlineData("town", "Town", "one name")]
    [InlineData("town", "hill", "already exists")]
    [InlineData("town", "kept", "history of its own")]
    [InlineData("nowhere", "city", "There is no site")]
    public void A_wrong_renaming_moves_nothing(string site, string name, string error)
    {
        office.WithSite("hill").Home.Write("data/kept.sqlite", "");

        Assert.Contains(error, office.Rabies("rename", site, name).Exits(2).Error);
        Assert.Single(office.Published("town"));
        Assert.True(Directory.Exists(office.Home["pipelines/town"]) && Directory.Exists(office.Home["reports/town"]));
    }

    public void Dispose() => office.Dispose();
}
