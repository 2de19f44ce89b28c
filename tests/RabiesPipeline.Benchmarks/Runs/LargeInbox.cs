using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Runs;

internal sealed class LargeInbox : IMeasurement
{
    public string Name => "ingest";

    public string Description => "Time and peak memory of a run on 100,000 and 1,000,000 synthetic case rows.";

    public void Run()
    {
        var small = Measure(100_000);
        var large = Measure(1_000_000);
        Console.WriteLine($"Ten times the rows cost {large / small:0.0} times the time of the ingest step.");
    }

    private static double Measure(int rows)
    {
        using var site = new TemporaryFolder();
        site.Write(
            "pipeline.json",
            """{ "until": "2024-12", "synthetic": true, "sources": [ { "kind": "cases", "files": "cases.csv" } ] }"""
        );
        File.WriteAllLines(
            site.Write("inbox/cases.csv", string.Empty),
            Rows(rows).Prepend("id,district,species,result,onset,died,reported,sex,owned,vaccinated")
        );
        var run = MeasuredRun.MedianOf(site.Root);
        var seconds = double.Parse(
            run
                .Progress.Split('\n')
                .First(line => line.Contains("ingest", StringComparison.Ordinal))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)[^2],
            System.Globalization.CultureInfo.InvariantCulture
        );
        Console.WriteLine(
            $"{rows:N0} rows: ingest {seconds:0.0} s, the whole run {run.Seconds:0.0} s and {run.Megabytes:0} MB"
        );
        return seconds;
    }

    // Twenty years in 500 districts, with the day first.
    private static IEnumerable<string> Rows(int count)
    {
        var random = new Seed(1).Stream();
        string Either(string one, string other) => random.Chance(0.5) ? one : other;
        return Enumerable
            .Range(0, count)
            .Select(row =>
            {
                var onset = new DateOnly(2005, 1, 1).AddDays(random.Below(7300));
                var died = onset.AddDays(random.Below(7));
                return $"R{row},District {random.Below(500)},dog,{Either("positive", "negative")},{onset:dd/MM/yyyy},{died:dd/MM/yyyy},{died.AddDays(random.Below(14)):dd/MM/yyyy},"
                    + $"{Either("male", "female")},{Either("yes", "no")},{Either("yes", "no")}";
            });
    }
}
