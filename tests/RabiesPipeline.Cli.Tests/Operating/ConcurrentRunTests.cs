using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class ConcurrentRunTests : IDisposable
{
    private readonly Office office = new Office().WithSite("town", TinySite.Closed);

    [Fact]
    public void A_second_run_waits_for_the_first_and_then_finds_nothing_to_do()
    {
        Running? second = null;
        var first = RunAndMeanwhile(() =>
        {
            second = new(Tool.Command(office.Home.Root, "run", "town"));
            second.WaitFor("Another run of town is going on");
        });

        using (second)
        {
            Assert.Equal(RunEffect.Published, first.Effect);
            Assert.StartsWith("Nothing changed since revision 1", second!.End().Exits(0).Out, StringComparison.Ordinal);
            Assert.Single(office.Published("town"));
        }
    }

    [Fact]
    public void A_run_that_will_not_wait_says_why_it_cannot_start()
    {
        var home = new Home(office.Home.Root);
        var hasty = new RunOptions(office.Clock, Serilog.Core.Logger.None) { Patience = TimeSpan.Zero };

        RunAndMeanwhile(() =>
            Assert.Contains(
                "Another run of town is still going on",
                Assert
                    .Throws<SiteBusyException>(() => MonthlyRun.Execute(home, home.Load("town"), null, hasty))
                    .Message,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void An_audit_the_status_and_a_backup_work_during_a_run()
    {
        office.Rabies("run", "town", "--month", "2024-02").Exits(0);

        var run = RunAndMeanwhile(() =>
        {
            Assert.EndsWith(
                "identical",
                Tool.Command(office.Home.Root, "audit", "town", "--month", "2024-02").Run().Exits(0).Out.TrimEnd(),
                StringComparison.Ordinal
            );
            Assert.Contains("2024-02, revision 1", office.Rabies("status").Exits(0).Out, StringComparison.Ordinal);
            office.Rabies("backup").Exits(0);
        });

        Assert.True(run.IsSound);
    }

    [Fact]
    public void The_status_and_a_backup_see_nothing_of_a_transaction_that_is_still_open()
    {
        office.Rabies("run", "town").Exits(0);
        using var writer = new Microsoft.Data.Sqlite.SqliteConnection(
            $"Data Source={office.Home["data/town.sqlite"]};Pooling=False"
        );
        writer.Open();
        using var transaction = writer.BeginTransaction();
        Dapper.SqlMapper.Execute(
            writer,
            "INSERT INTO run_failure (month, at, error) VALUES ('2024-04', '2024-05-05T06:00:00Z', 'unfinished')"
        );

        office.Rabies("status").Exits(0);
        using var copy = Data.Store.SiteStore.Open(
            Path.Combine(office.Rabies("backup").Exits(0).Out.Trim(), "data", "town.sqlite")
        );
        Assert.Null(copy.Failures.Current());
    }

    public void Dispose() => office.Dispose();

    private RunReport RunAndMeanwhile(Action meanwhile)
    {
        var home = new Home(office.Home.Root);
        var pause = new Pause(meanwhile);
        var report = MonthlyRun.Execute(
            home,
            home.Load("town"),
            null,
            new(office.Clock, Serilog.Core.Logger.None) { Progress = pause }
        );
        Assert.True(pause.Happened);
        return report;
    }

    /// <summary>Holds a run between two of its steps.</summary>
    private sealed class Pause(Action meanwhile) : IRunProgress
    {
        public bool Happened { get; private set; }

        public T While<T>(string doing, Func<T> work) => work();

        public void Ended(StepEnding step, TimeSpan took)
        {
            if (step.Name == "signals")
            {
                meanwhile();
                Happened = true;
            }
        }
    }
}
