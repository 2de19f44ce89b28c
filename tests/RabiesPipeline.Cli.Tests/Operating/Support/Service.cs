using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Cli.Shell;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

/// <summary><c>rabies serve</c> within this process, on an office's fake clock.</summary>
internal sealed class Service : IDisposable
{
    private readonly Office office;
    private readonly CancellationTokenSource stop = new();
    private readonly StringWriter said = new();
    private readonly Task<int> serving;

    /// <summary>Returns once the sites have had their first look.</summary>
    public Service(Office office)
    {
        var writer = TextWriter.Synchronized(said);
        var scheduled = office.Logs().AsSpan().Count("is scheduled");
        var terminal = new Terminal(writer, writer, office.Clock) { Stop = stop.Token };
        this.office = office;
        serving = Task.Factory.StartNew(
            () => Shell.Rabies.Run(["serve", "--home", office.Home.Root], terminal),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        Until(() => office.Logs().AsSpan().Count("is scheduled") > scheduled);
    }

    /// <summary>Moves the clock, and returns once all that was due by then has been done.</summary>
    public void AdvanceTo(DateTimeOffset moment)
    {
        office.Clock.SetUtcNow(moment);
        Until(() => true);
    }

    /// <summary>Waits for the condition, and for the scheduler to come to rest.</summary>
    public void Until(Func<bool> condition)
    {
        var rests = 0;
        Wait.Until(
            () =>
            {
                if (serving.IsCompleted)
                {
                    Assert.Fail($"It ended by itself.\n{said}");
                }

                rests =
                    condition() && Count("qrtz_triggers WHERE next_fire_time <= @ticks") + Executing() == 0
                        ? rests + 1
                        : 0;

                // A thread that was about to sleep when the clock jumped only wakes if time goes on.
                if (rests == 0 && Executing() == 0)
                {
                    office.Clock.Advance(TimeSpan.FromSeconds(1));
                }

                return rests == 3;
            },
            () => $"{said}\n{office.Logs()}"
        );
    }

    public void Dispose()
    {
        stop.Cancel();
        var code = serving.WaitAsync(Wait.Limit).GetAwaiter().GetResult();
        stop.Dispose();
        Assert.True(code == 0, said.ToString());
    }

    private int Executing() => Count("qrtz_fired_triggers WHERE state = 'EXECUTING'");

    private int Count(string rows)
    {
        var file = office.Home["data/scheduler/jobs.sqlite"];
        if (!said.ToString().Contains("Serving", StringComparison.Ordinal))
        {
            return 1;
        }

        using var jobs = new SqliteConnection($"Data Source={file};Pooling=False");
        return jobs.ExecuteScalar<int>(
            $"SELECT count(*) FROM {rows}",
            new { ticks = office.Clock.GetUtcNow().UtcTicks }
        );
    }
}
