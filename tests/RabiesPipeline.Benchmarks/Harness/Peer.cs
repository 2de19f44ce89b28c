using System.Diagnostics;

namespace RabiesPipeline.Benchmarks.Harness;

/// <summary>Runs the R scripts that time and score what a user could pick instead.</summary>
internal static class Peer
{
    /// <summary>
    /// Runs a script in <c>tests/RabiesPipeline.Benchmarks/Peers</c>, and returns what it printed and how long it took.
    /// </summary>
    public static (string Output, TimeSpan Elapsed) Run(string script, params string[] arguments)
    {
        var path = Path.Combine(Testing.Folders.Repository, "tests", "RabiesPipeline.Benchmarks", "Peers", script);
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("Rscript", [path, .. arguments]) { RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, clock.Elapsed)
            : throw new InvalidOperationException(
                $"{script} failed. Its first lines name the R packages that it needs."
            );
    }
}
