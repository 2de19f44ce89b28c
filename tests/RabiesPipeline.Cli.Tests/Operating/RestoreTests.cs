using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class RestoreTests : IDisposable
{
    private readonly Postbox box = new();
    private readonly Office elsewhere = new();
    private readonly Office office = new Office().WithSite(
        "town",
        TinySite.With(""" "deliver": { "to": ["director@example.org"] } """)
    );
    private readonly string backup;

    public RestoreTests()
    {
        office.Home.Write("appsettings.json", box.Settings());
        office.Drop("town", "cases-wrong.csv", "id,onset\n9,2024-03-11\n");
        office.Rabies("run", "town").Exits(0);
        backup = office.Rabies("backup").Exits(0).Out.Trim();
    }

    private string Store => office.Home["data/town.sqlite"];

    [Fact]
    public void A_lost_home_carries_on_elsewhere_and_a_bulletin_that_goes_twice_says_so()
    {
        const string April = Office.FourCases + "5,2024-04-02\n";
        office.Clock.Advance(TimeSpan.FromDays(30));
        office.Drop("town", "cases.csv", April);
        office.Rabies("run", "town").Exits(0);
        elsewhere.Clock.SetUtcNow(office.Clock.GetUtcNow().AddDays(2));

        var printed = elsewhere.Rabies("restore", backup).Exits(0).Out;

        Assert.Contains("Due and not in the backup: 2024-04.", printed);
        Assert.Contains("Mail is on", printed);
        Assert.Equal(office.ReportHashes("town", "2024-03"), elsewhere.ReportHashes("town", "2024-03"));
        Assert.Equal(Office.FourCases, File.ReadAllText(elsewhere.Home["pipelines/town/inbox/cases.csv"]));
        Assert.Contains("2024-04 is overdue", elsewhere.Rabies("status").Exits(1).Out);
        Assert.Contains("nothing to do", elsewhere.Rabies("run", "town", "--month", "2024-03").Exits(0).Out);

        elsewhere.Drop("town", "cases.csv", April);
        Assert.Contains("before the restore", elsewhere.Rabies("run", "town").Exits(0).Out);
        elsewhere.Clock.Advance(TimeSpan.FromDays(30));
        elsewhere.Drop("town", "cases.csv", April + "6,2024-05-20\n");
        elsewhere.Rabies("run", "town").Exits(0);

        Assert.Equal(
            [false, false, true, false],
            box.To("director").Select(mail => mail.TextBody!.Contains("restored"))
        );
        elsewhere.Rabies("status").Exits(0);
    }

    [Fact]
    public void Nothing_is_replaced_unasked_and_a_later_withdrawal_stays()
    {
        WithdrawAndRevise();
        office.Settle("town", Office.CasesOnly);
        var before = File.ReadAllBytes(Store);

        var unasked = office.Rabies("restore", backup).Exits(2);
        Assert.Contains("revision 2 of 2024-03, which was mailed", unasked.Out);
        Assert.Contains(office.Home["pipelines/town/pipeline.json"], unasked.Error);
        Assert.Equal(before, File.ReadAllBytes(Store));

        Assert.Contains("and stays so", office.Rabies("restore", backup, "--yes", "--keep-settings").Exits(0).Out);
        Assert.Equal(before, File.ReadAllBytes(office.Home["backups/replaced-20240405T060000Z/data/town.sqlite"]));
        Assert.Equal(Office.CasesOnly, File.ReadAllText(office.Home["pipelines/town/pipeline.json"]));
        office.Rabies("run", "town").Exits(0);
        Assert.Equal(4, office.Summary("town", "2024-03").GetProperty("cases").GetProperty("total").GetInt32());
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void An_older_store_never_puts_its_report_over_a_correction()
    {
        WithdrawAndRevise();
        var corrected = office.ReportHashes("town", "2024-03");
        File.WriteAllText(Store, "not a store");

        Assert.Matches("holds revision 2.*cases-wrong.csv", office.Rabies("restore", backup, "--yes").Exits(0).Out);

        Assert.Contains("storeBehind", office.Rabies("status", "--json").Exits(1).Out);
        Assert.Contains("older than the report", office.Rabies("run", "town").Exits(1).Error);
        Assert.Equal(corrected, office.ReportHashes("town", "2024-03"));
        WithdrawAndRevise();
        Assert.Contains("restored", box.To("director")[^1].TextBody);
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void A_damaged_backup_or_a_wrong_folder_changes_nothing()
    {
        var before = File.ReadAllBytes(Store);
        Assert.Contains($"the newest: {backup}", office.Rabies("restore", office.Home["backups"]).Exits(2).Error);
        Assert.Contains("home itself", office.Rabies("restore", office.Home.Root, "--yes").Exits(2).Error);
        Assert.Contains("It has town", office.Rabies("restore", backup, "city").Exits(2).Error);

        File.WriteAllText(Path.Combine(backup, "data", "town.sqlite"), "not a store");

        Assert.Contains("is damaged", office.Rabies("restore", backup, "--yes").Exits(1).Error);
        Assert.Equal(before, File.ReadAllBytes(Store));
    }

    [Fact]
    public void A_site_is_not_restored_beside_itself_under_its_former_name()
    {
        office.Rabies("rename", "town", "city").Exits(0);

        Assert.Contains("is now called city", office.Rabies("restore", backup, "--yes").Exits(2).Error);
        Assert.False(File.Exists(Store));
    }

    [Fact]
    public void Recipients_without_a_mail_server_are_a_problem()
    {
        File.Delete(office.Home["appsettings.json"]);
        Assert.Contains("mailOff", office.Rabies("status", "--json").Exits(1).Out);
    }

    public void Dispose()
    {
        office.Dispose();
        elsewhere.Dispose();
        box.Dispose();
    }

    private void WithdrawAndRevise()
    {
        office.Rabies("withdraw", "town", "cases-wrong.csv").Exits(0);
        Assert.Contains("revision 2", office.Rabies("run", "town").Exits(0).Out);
    }
}
