using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Workflow.Scheduling;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class ScheduledBackupTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town", TinySite.Closed);

    public ScheduledBackupTests() => office.Rabies("run", "town").Exits(0);

    [Fact]
    public void Serve_makes_the_backup_that_status_misses()
    {
        office.Home.Write("appsettings.json", """{ "serve": { "backup": { "schedule": "0 1 * * *" } } }""");
        office.Rabies("status").Exits(0);
        office.Clock.Advance(TimeSpan.FromDays(2));
        Assert.Contains("notBackedUp", office.Rabies("status", "--json").Exits(1).Out);

        using (var service = new Service(office))
        {
            service.Until(() => office.Logs().Contains("were backed up", StringComparison.Ordinal));
        }

        Assert.Equal(["20240407"], Days());
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void The_newest_and_the_last_of_each_month_stay_and_so_does_one_made_by_hand()
    {
        office.Rabies("backup").Exits(0);

        Assert.All([1, 0, 1, 30, 1, 30, 1, 1], days => Assert.True(BackUpAfter(days)));

        Assert.Equal(["20240405", "20240508", "20240608", "20240609"], Days());
    }

    [Fact]
    public void The_last_copy_of_a_store_stays_and_failed_backups_do_not_gather()
    {
        BackUpAfter(1);
        office.Home.Write("data/town.sqlite", "not a store");
        Assert.All([1, 0, 1], days => Assert.False(BackUpAfter(days)));
        Assert.Equal(["20240406"], Days());

        File.Delete(office.Home["data/town.sqlite"]);
        Assert.All([1, 1, 1], days => Assert.True(BackUpAfter(days)));
        Assert.Equal(["20240406", "20240410", "20240411"], Days());
    }

    [Fact]
    public void A_wrong_setting_is_named()
    {
        office.Home.Write("appsettings.json", """{ "serve": { "backup": { "keep": 0 } } }""");
        Assert.Contains("serve.backup.keep", office.Rabies("status").Exits(2).Error);
    }

    public void Dispose() => office.Dispose();

    private bool BackUpAfter(int days)
    {
        office.Clock.Advance(TimeSpan.FromDays(days));
        return new DueBackup(new(office.Home.Root), new() { Keep = 2, KeepMonths = 2 }).Do(
            new(office.Clock, Serilog.Core.Logger.None)
        );
    }

    private IEnumerable<string> Days() =>
        Directory.GetDirectories(office.Home["backups"]).Select(folder => Path.GetFileName(folder)[7..15]).Order();
}
