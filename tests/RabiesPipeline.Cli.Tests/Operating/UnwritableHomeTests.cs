using System.Diagnostics;
using System.Globalization;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

/// <summary>
/// February is published. The run of March meets the trouble, and is compared with one that met none.
/// </summary>
public sealed class UnwritableHomeTests : IDisposable
{
    // Moves the home onto a tmpfs that no other process sees, leaves it so many bytes of room, runs, and moves it back.
    private const string OnSmallDisk = """
        home=$1 spare=$2 room=$3; shift 3
        cp -a "$home/." "$spare" && mount -t tmpfs -o size=16m tmpfs "$home" && cp -a "$spare/." "$home" || exit 99
        head -c "$room" /dev/zero >"$home/room"; cat /dev/zero >"$home/filler" 2>/dev/null; rm "$home/room"
        "$@"; code=$?
        rm -r "$home/filler" "$spare"/* && cp -a "$home/." "$spare" && umount "$home" && rm -r "$home"/* && cp -a "$spare/." "$home" || exit 99
        exit $code
        """;

    private readonly Office office = Ready();
    private readonly Office clean = Ready();
    private readonly long storeGrowth;

    public UnwritableHomeTests()
    {
        clean.Rabies("run", "town").Exits(0);
        storeGrowth =
            new FileInfo(clean.Home["data/town.sqlite"]).Length - new FileInfo(office.Home["data/town.sqlite"]).Length;
    }

    private ProcessStartInfo Run => Tool.Command(office.Home.Root, "run", "town");

    [Theory]
    [InlineData(0.0, "data/town.sqlite is full")]
    [InlineData(0.7, "data/town.sqlite is full")]
    [InlineData(1.65, "The report cannot be written")]
    public void A_full_disk_gives_a_clear_error_and_loses_nothing(double roomPerStoreGrowth, string message)
    {
        var error = RunWithRoomFor((long)(roomPerStoreGrowth * storeGrowth)).Exits(1).Error;

        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.Contains("free some space", error, StringComparison.OrdinalIgnoreCase);
        AssertNothingIsLost();
    }

    [Fact]
    public void No_bulletin_is_mailed_while_a_full_disk_would_keep_that_from_being_recorded()
    {
        using var post = new Postbox { Refusal = "Try later" };
        office.Home.Write("appsettings.json", post.Settings());
        office.Settle("town", TinySite.With(""" "until": "2024-03", "deliver": { "to": ["director@example.org"] } """));
        office.Clock.SetUtcNow(DateTimeOffset.UtcNow);
        office.Rabies("run", "town").Exits(1);
        post.Refusal = null;

        RunWithRoomFor(0).Exits(1);

        Assert.Empty(post.To("director"));
        Assert.Contains("is full", post.To("operator")[^1].TextBody, StringComparison.Ordinal);
        office.Rabies("run", "town").Exits(0);
        Assert.Single(post.To("director"));
    }

    [Fact]
    public void A_limit_on_the_size_of_files_gives_a_clear_error_and_loses_nothing()
    {
        Running.NeedsLinux();
        var blocks = (new FileInfo(office.Home["data/town.sqlite"]).Length + (storeGrowth / 2)) / 512;
        var command = Running.Under(
            Run,
            "sh",
            "-c",
            string.Create(CultureInfo.InvariantCulture, $"trap '' XFSZ; ulimit -f {blocks}; exec \"$@\""),
            "sh"
        );

        // The runtime maps its code through a large file, which the limit would hit first.
        command.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        Assert.Contains("Nothing stored is lost", command.Run().Exits(1).Error, StringComparison.Ordinal);
        AssertNothingIsLost();
    }

    [Fact]
    public void A_read_only_reports_folder_gives_a_clear_error_and_loses_nothing()
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Skip("Needs the permissions of Linux.");
            return;
        }

        var reports = new DirectoryInfo(office.Home["reports/town"])
        {
            UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserExecute,
        };

        // Root may write anywhere until it gives up that right.
        var run = (
            Environment.IsPrivilegedProcess
                ? Running.Under(Run, "setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
                : Run
        ).Run();
        reports.UnixFileMode |= UnixFileMode.UserWrite;

        Assert.Contains(
            $"The report cannot be written to {office.Home["reports/town/2024-03"]}",
            run.Exits(1).Error,
            StringComparison.Ordinal
        );
        Assert.Contains("The run of 2024-03 failed", office.Rabies("status").Exits(1).Out, StringComparison.Ordinal);
        AssertNothingIsLost();
    }

    public void Dispose()
    {
        office.Dispose();
        clean.Dispose();
    }

    private static Office Ready()
    {
        var office = new Office().WithSite("town", TinySite.Closed);
        office.Rabies("run", "town", "--month", "2024-02").Exits(0);
        return office;
    }

    private Printed RunWithRoomFor(long bytes)
    {
        Running.NeedsLinux();
        using var spare = new TemporaryFolder();
        string[] privately = ["unshare", "--user", "--map-root-user", "--mount"];
        var probe = Running.Under(new("mount", ["-t", "tmpfs", "tmpfs", spare.Root]), ["env", .. privately]).Run();
        Assert.SkipUnless(
            probe.Code == 0,
            $"Needs to mount a small disk in a namespace of its own, which this machine does not allow: {probe.Error}"
        );
        return Running
            .Under(
                Run,
                [
                    .. privately,
                    "sh",
                    "-c",
                    OnSmallDisk,
                    "sh",
                    office.Home.Root,
                    spare.Root,
                    bytes.ToString(CultureInfo.InvariantCulture),
                ]
            )
            .Run();
    }

    private void AssertNothingIsLost()
    {
        Assert.Empty(office.InStore("town", store => store.Damage()));
        Assert.Equal(
            [office.Home["reports/town/2024-02"]],
            Directory.GetFileSystemEntries(office.Home["reports/town"])
        );
        office.Rabies("audit", "town", "--month", "2024-02").Exits(0);
        Assert.StartsWith(
            "Published town 2024-03, revision 1.",
            office.Rabies("run", "town").Exits(0).Out,
            StringComparison.Ordinal
        );
        Assert.Equal(clean.ReportHashes("town", "2024-03"), office.ReportHashes("town", "2024-03"));
        Assert.Equal(clean.ResultHashes("town"), office.ResultHashes("town"));
        office.Rabies("status").Exits(0);
    }
}
