using System.Diagnostics;

namespace RabiesPipeline.Benchmarks.Runs;

/// <summary>One use of <c>rabies</c> as a process of its own, start-up included.</summary>
/// <param name="Megabytes">The peak of resident memory.</param>
/// <param name="Progress">What it wrote to standard error, which holds each step's time.</param>
internal sealed record MeasuredRun(double Seconds, double Megabytes, string Progress)
{
    public double ProcessorSeconds { get; private init; }

    /// <summary>The run with the median time out of three, each in a new home.</summary>
    public static MeasuredRun MedianOf(string site) =>
        Enumerable.Range(0, 3).Select(_ => Once(site)).OrderBy(run => run.Seconds).ElementAt(1);

    public static MeasuredRun Once(string site)
    {
        using var home = new Testing.TemporaryFolder();
        var command = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "RabiesPipeline.Cli.dll"), "run", site, "--home", home.Root]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        var (peak, busy) = (0L, TimeSpan.Zero);
        using var process = Process.Start(command)!;
        var progress = process.StandardError.ReadToEndAsync();

        // The system forgets a process's peak when it ends, so it is asked for until then.
        while (!process.WaitForExit(20))
        {
            (peak, busy) = UseOf(process) is { Peak: > 0 } use ? use : (peak, busy);
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / 1e6, progress.GetAwaiter().GetResult())
            {
                ProcessorSeconds = busy.TotalSeconds,
            }
            : throw new InvalidOperationException($"The run of {site} failed: {progress.GetAwaiter().GetResult()}");
    }

    private static (long Peak, TimeSpan Busy) UseOf(Process process)
    {
        try
        {
            process.Refresh();
            return (process.PeakWorkingSet64, process.TotalProcessorTime);
        }
        catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return default;
        }
    }
}
