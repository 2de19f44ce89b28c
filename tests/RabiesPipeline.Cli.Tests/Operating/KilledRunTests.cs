using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating;

/// <summary>
/// A moment is counted in changes to the store, the log and the reports rather than in time. So the kills fall among
/// the writes, where harm could be done, on a machine of any speed.
/// </summary>
public sealed class KilledRunTests(ITestOutputHelper output)
{
    private const string Month = "2024-03";

    [Theory]
    [InlineData(1, 30)]
    [InlineData(2, 20)]
    public void A_run_killed_at_any_moment_leaves_a_sound_store_and_no_half_report_and_the_next_run_ends_as_a_clean_one(
        int revision,
        int kills
    )
    {
        Running.NeedsLinux();
        using var clean = ReadyFor(revision);
        var before = clean.ReportHashes("town", Month);
        var changes = RunUntil(clean, int.MaxValue, out var code);
        Assert.Equal(0, code);
        var report = clean.ReportHashes("town", Month);
        var results = clean.ResultHashes("town");

        var random = new Random(revision);
        var states = new List<string>();
        for (var tries = 0; states.Count < kills; tries++)
        {
            Assert.True(tries < 3 * kills, "Too many runs ended before they could be killed.");
            using var office = ReadyFor(revision);
            RunUntil(office, 1 + (int)(random.NextDouble() * changes), out code);
            if (code != Running.KilledCode)
            {
                continue;
            }

            states.Add(StateOf(office, revision));
            Assert.Contains(office.ReportHashes("town", Month), new[] { "", before, report });
            Assert.Empty(office.InStore("town", store => store.Damage()));
            office.Rabies("run", "town").Exits(0);
            Assert.Equal((report, results), (office.ReportHashes("town", Month), office.ResultHashes("town")));
            Assert.Equal(revision, office.Published("town").Count);
            Assert.False(Directory.Exists(office.Home["reports/town/.unfinished"]));
        }

        output.WriteLine(
            string.Join(", ", states.CountBy(state => state).Select(state => $"{state.Value} {state.Key}"))
        );
        Assert.True(states.Distinct().Count() > 1, "The kills all fell in one part of the run.");
    }

    private static Office ReadyFor(int revision)
    {
        var office = new Office().WithSite("town", TinySite.Closed);
        if (revision > 1)
        {
            office.Rabies("run", "town").Exits(0);
            office.Drop("town", "cases.csv", Office.FourCases + "5,2024-03-29\n");
        }

        // Folders that exist beforehand are watched from their first change.
        Array.ForEach(["data", "logs", "reports/town"], folder => Directory.CreateDirectory(office.Home[folder]));
        return office;
    }

    // Returns how many changes were seen.
    private static int RunUntil(Office office, int fatalChange, out int code)
    {
        var changes = 0;
        var started = new TaskCompletionSource<Running>();
        using var watcher = new FileSystemWatcher(office.Home.Root) { IncludeSubdirectories = true };
        void Count(object sender, FileSystemEventArgs change)
        {
            // A transaction writes many pages at once. Counting each would put most kills just after the largest one.
            if (
                (
                    change.ChangeType != WatcherChangeTypes.Changed
                    || change.Name!.StartsWith("logs", StringComparison.Ordinal)
                )
                && Interlocked.Increment(ref changes) == fatalChange
            )
            {
                started.Task.Result.Kill();
            }
        }

        watcher.Created += Count;
        watcher.Changed += Count;
        watcher.Deleted += Count;
        watcher.Renamed += Count;
        watcher.EnableRaisingEvents = true;
        var command = Tool.Command(office.Home.Root, "run", "town");

        // A process this short spends its time compiling, and these settings spare it some of that.
        command.Environment["DOTNET_TC_CallCounting"] = "0";
        command.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        using var run = new Running(command);
        started.SetResult(run);
        code = run.End().Code;
        return Interlocked.Exchange(ref changes, int.MinValue);
    }

    private static string StateOf(Office office, int revision) =>
        File.Exists(office.Home["data/town.sqlite-journal"]) ? "in a transaction"
        : Directory.Exists(office.Home["reports/town/.unfinished"]) ? "while writing the report"
        : office.InStore("town", store => store.Runs.All().Count) < revision ? "before the results were stored"
        : "after the results were stored";
}
