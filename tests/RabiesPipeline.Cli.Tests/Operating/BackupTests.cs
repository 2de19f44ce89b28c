using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class BackupTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town");

    public BackupTests() => office.Rabies("run", "town").Exits(0);

    [Fact]
    public void A_backup_alone_restores_a_home_that_audits_and_gives_the_same_report()
    {
        using var restored = new Office();
        var backup = office.Rabies("backup", "--out", restored.Home["shelf"]).Exits(0).Out.Trim();
        Array.ForEach(Directory.GetDirectories(backup), folder =>
            Directory.Move(folder, restored.Home[Path.GetFileName(folder)])
        );

        restored.Rabies("audit", "town", "--month", "2024-03").Exits(0);
        Assert.Contains("put back", restored.Rabies("run", "town").Exits(0).Out, StringComparison.Ordinal);
        Assert.Equal(office.ReportHashes("town", "2024-03"), restored.ReportHashes("town", "2024-03"));
    }

    [Fact]
    public void Only_its_owner_can_read_a_backup_and_none_replaces_another()
    {
        var first = office.Rabies("backup").Exits(0).Out.Trim();
        var second = office.Rabies("backup", "town").Exits(0).Out.Trim();

        Assert.Equal(
            (office.Home["backups/rabies-20240405T060000Z"], office.Home["backups/rabies-20240405T060000Z-2"]),
            (first, second)
        );
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(Path.Combine(first, "data", "town.sqlite"))
            );
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute,
                File.GetUnixFileMode(first)
            );
        }
    }

    [Fact]
    public void A_damaged_store_is_named_the_others_are_copied_and_the_folder_says_that_it_is_incomplete()
    {
        office.Home.Write("data/damaged.sqlite", "not a store");

        var backup = office.Rabies("backup").Exits(1);

        Assert.Contains("damaged was not backed up", backup.Error, StringComparison.Ordinal);
        Assert.EndsWith(".incomplete", backup.Out.Trim(), StringComparison.Ordinal);
        Assert.Equal(
            ["town.sqlite"],
            Directory.GetFiles(Path.Combine(backup.Out.Trim(), "data")).Select(Path.GetFileName)
        );
    }

    public void Dispose() => office.Dispose();
}
