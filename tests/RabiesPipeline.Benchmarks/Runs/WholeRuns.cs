using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Runs;

internal sealed class WholeRuns : IMeasurement
{
    public string Name => "runs";

    public string Description => "Time and peak memory of a whole month, for the example and for Serengeti.";

    public void Run()
    {
        string[] sites =
        [
            Path.Combine(Folders.Repository, "pipelines", "example"),
            Path.Combine(Folders.SharedRoot, "sites", "serengeti"),
        ];
        foreach (var site in sites.Where(Directory.Exists))
        {
            var run = MeasuredRun.MedianOf(site);
            Console.WriteLine($"{Path.GetFileName(site)}: {run.Seconds:0.0} s, {run.Megabytes:0} MB");
            Console.WriteLine(
                string.Join(
                    '\n',
                    run.Progress.Split('\n').Where(line => !line.StartsWith("warning", StringComparison.Ordinal))
                )
            );
        }
    }
}
