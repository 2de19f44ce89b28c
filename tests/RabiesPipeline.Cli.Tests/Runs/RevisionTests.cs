using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Runs;

public sealed class RevisionTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    public RevisionTests() => office.Rabies("run", "town").Exits(0);

    private string Bulletin => office.Report("town", "2024-03", "bulletin.pdf");

    [Fact]
    public void Running_again_with_nothing_changed_does_nothing_and_says_so()
    {
        var store = File.ReadAllBytes(office.Home["data/town.sqlite"]);
        var written = File.GetLastWriteTimeUtc(Bulletin);
        office.Clock.Advance(TimeSpan.FromDays(3));

        var again = office.Rabies("run", "town").Exits(0);

        Assert.Contains("Nothing changed", again.Out);
        Assert.EndsWith(Bulletin, again.Out.TrimEnd());
        Assert.Equal(store, File.ReadAllBytes(office.Home["data/town.sqlite"]));
        Assert.Equal(written, File.GetLastWriteTimeUtc(Bulletin));
    }

    [Fact]
    public void Changed_data_publish_a_second_revision_that_says_what_changed()
    {
        var first = File.ReadAllBytes(Bulletin);
        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-02-14\n");

        var again = office.Rabies("run", "town").Exits(0);

        Assert.Contains("revision 2", again.Out);
        Assert.Contains("cases.csv changed", again.Out);
        Assert.Contains("from 4 to 5", again.Out);
        Assert.Equal(2, office.Summary("town", "2024-03").GetProperty("revision").GetInt32());
        Assert.Equal(first, File.ReadAllBytes(office.Home["reports/town/superseded/2024-03.1/bulletin.pdf"]));
        Assert.EndsWith(
            "identical",
            office.Rabies("audit", "town", "--month", "2024-03", "--revision", "1").Exits(0).Out.TrimEnd()
        );
    }

    [Fact]
    public void A_changed_setting_is_named_and_a_comment_or_a_schedule_makes_no_revision()
    {
        office.Settle("town", "// a note\n{ \"schedule\": \"0 7 3 * *\"," + Office.CasesOnly[1..]);
        Assert.Contains("Nothing changed", office.Rabies("run", "town").Exits(0).Out);

        office.Settle("town", "{ \"parameters\": { \"reportedShare\": 0.5 }," + Office.CasesOnly[1..]);
        Assert.Contains("parameters.reportedShare changed", office.Rabies("run", "town").Exits(0).Out);
    }

    [Fact]
    public void A_lost_report_is_put_back_from_the_store()
    {
        var published = File.ReadAllBytes(Bulletin);
        File.Delete(Bulletin);

        Assert.Contains("put back", office.Rabies("run", "town").Exits(0).Out);
        Assert.Equal(published, File.ReadAllBytes(Bulletin));
    }

    [Fact]
    public void A_withdrawn_file_leaves_later_runs_stays_in_audits_and_can_be_put_back()
    {
        int Total()
        {
            office.Rabies("run", "town").Exits(0);
            return office.Summary("town", "2024-03").GetProperty("cases").GetProperty("total").GetInt32();
        }

        office.Drop("town", "cases-wrong.csv", "id,onset\n9,2024-02-14\n");
        Assert.Equal(5, Total());

        office.Rabies("withdraw", "town", "cases-wrong.csv", "--reason", "another district's").Exits(0);
        Assert.Equal(4, Total());
        Assert.Contains(
            "cases-wrong.csv",
            office.Rabies("audit", "town", "--month", "2024-03", "--revision", "2").Exits(0).Out
        );

        office.Rabies("withdraw", "town", "cases-wrong.csv", "--undo").Exits(0);
        Assert.Equal(5, Total());
    }

    public void Dispose() => office.Dispose();
}
