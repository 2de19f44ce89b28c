using System.Diagnostics;

namespace RabiesPipeline.Benchmarks.Runs;

/// <summary>One use of <c>rabies</c> as a process of its own, start-up included.</summary>
/// <param name="Megabytes">The peak of resident memory.</param>
/// <param name="Progress">What it wrote to standard error, which holds each step's time.</param>
internal sealed record MeasuredRun(double Seconds, double Megabytes, string Progress)
{
    /// <summary>The run with the median time out of three, each in a new home.</summary>
    public static MeasuredRun MedianOf(string site) =>
        Enumerable.Range(0, 3).Select(_ => Once(site)).OrderBy(run => run.Seconds).ElementAt(1);

    private static MeasuredRun Once(string site)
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
        var peak = 0L;
        using var process = Process.Start(command)!;
        var progress = process.StandardError.ReadToEndAsync();

        // The system forgets a process's peak when it ends, so it is asked for until then.
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / 1e6, progress.GetAwaiter().GetResult())
            : throw new InvalidOperationException($"The run of {site} failed: {progress.GetAwaiter().GetResult()}");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
