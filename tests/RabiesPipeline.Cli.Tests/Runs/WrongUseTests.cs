using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Runs;

public sealed class WrongUseTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    [Theory]
    [InlineData("run twon", "Did you mean \"town\"?")]
    [InlineData("run", "rabies run --help")]
    [InlineData("rnu town", "rabies --help")]
    [InlineData("run town --month 2024-13", "YYYY-MM")]
    [InlineData("run town --month 2031-01", "has not begun")]
    [InlineData("run town --threads 0", "from 1 up")]
    [InlineData("init town", "already exists")]
    [InlineData("init ../up", "cannot name a site")]
    [InlineData("check nothing.csv --kind cases", "There is no file nothing.csv")]
    [InlineData("check nothing.csv --kind dogs", "not a kind of source")]
    [InlineData("audit town --month 2024-03", "never been run")]
    [InlineData("audit town --month 2024-03 --step calibrat", "Did you mean \"calibrate\"?")]
    [InlineData("withdraw town cases.csv", "never been run")]
    public void Wrong_usage_gets_one_message_with_its_remedy_and_stores_nothing(string command, string remedy)
    {
        var printed = office.Rabies(command.Split(' ')).Exits(2);

        Assert.StartsWith("error: ", printed.Error);
        Assert.Contains(remedy, printed.Error);
        Assert.Empty(printed.Out);
        Assert.False(Directory.Exists(office.Home["data"]));
    }

    [Fact]
    public void A_missing_inbox_is_named()
    {
        Directory.Delete(office.Home["pipelines/town/inbox"], recursive: true);

        Assert.Contains(
            $"There is no folder {office.Home["pipelines/town/inbox"]}",
            office.Rabies("run", "town").Exits(2).Error
        );
    }

    [Fact]
    public void A_wrong_setting_stops_the_run_and_loses_nothing()
    {
        office.Rabies("run", "town").Exits(0);
        var store = File.ReadAllBytes(office.Home["data/town.sqlite"]);
        office.Settle("town", "{ \"sed\": 2," + Office.CasesOnly[1..]);

        Assert.Contains("pipeline.json, line 1: \"sed\"", office.Rabies("run", "town").Exits(2).Error);
        Assert.Equal(store, File.ReadAllBytes(office.Home["data/town.sqlite"]));
    }

    [Fact]
    public void A_refused_file_is_named_in_the_bulletin_and_the_run_goes_on()
    {
        office.Drop("town", "cases-lab.csv", "onset\n01/02/2024\n03/02/2024\n");

        var printed = office.Rabies("run", "town").Exits(1);

        Assert.Contains("refused: cases-lab.csv", printed.Error);
        Assert.Contains("dateOrder", printed.Error);
        Assert.Equal(4, office.Summary("town", "2024-03").GetProperty("cases").GetProperty("total").GetInt32());
        Assert.Contains("cases-lab.csv", office.BulletinText("town", "2024-03"));
    }

    [Fact]
    public void A_file_that_cannot_be_opened_is_named_with_a_remedy()
    {
        File.CreateSymbolicLink(
            office.Home["pipelines/town/inbox/cases-share.csv"],
            office.Home["unmounted/cases.csv"]
        );

        Assert.Contains("cases-share.csv cannot be opened", office.Rabies("run", "town").Exits(1).Error);
    }

    public void Dispose() => office.Dispose();
}
