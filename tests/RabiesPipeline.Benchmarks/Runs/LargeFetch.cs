using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Benchmarks.Runs;

internal sealed class LargeFetch : IMeasurement
{
    private const string Variable = "RABIES_SECRET_BENCHMARK";

    public string Name => "fetch";

    public string Description =>
        "Time and peak memory of a run that fetches ten years of 2,000 synthetic units, or 100,000 submissions.";

    public void Run()
    {
        var random = new Seed(1).Stream();
        var dhis2 = new Dhis2Service([.. Enumerable.Range(0, 2000).Select(unit => $"District {unit}")]);
        foreach (var month in Month.Range(new(2015, 1), new(2024, 12)))
        {
            for (var unit = 0; unit < 2000; unit++)
            {
                dhis2.Report(month.ToString(), unit, random.Below(3));
            }
        }

        dhis2.TablesBuiltOn = new(2025, 1, 5);
        Measure("DHIS2", dhis2.Answer, Dhis2Service.Keys, FormService.Token);

        var form = new FormService();
        for (var row = 0; row < 100_000; row++)
        {
            form.Submit(
                $"case_id=R{row}",
                $"district=District {random.Below(500)}",
                "dog/species=dog",
                $"dog/sex={(random.Chance(0.5) ? "male" : "female")}",
                $"dog/onset_date={new DateOnly(2015, 1, 1).AddDays(random.Below(3653)):O}",
                $"result={(random.Chance(0.5) ? "positive" : "negative")}",
                $"owner_name=Owner {row}",
                $"phone=+255{700_000_000 + random.Below(99_999_999)}"
            );
        }

        Measure("KoboToolbox", form.Answer, FormService.Keys("kobo"), FormService.Token);
        Measure("ODK Central", form.Answer, FormService.Keys("odk"), FormService.Login);
    }

    private static void Measure(string name, Func<Request, Reply> answer, string keys, string secret)
    {
        using var server = new WebServer(answer);
        using var site = new TemporaryFolder();
        Environment.SetEnvironmentVariable(Variable, secret);
        Environment.SetEnvironmentVariable($"{Variable}_FOR", server.Url);
        site.Write(
            "pipeline.json",
            $$"""{ "until": "2024-12", "synthetic": true, "sources": [ { "kind": "cases", "url": "{{server.Url}}", "secret": "{{Variable}}", {{keys}} } ] }"""
        );
        var run = MeasuredRun.Once(site.Root);
        var ingest = run.Progress.Split('\n').First(line => line.Contains("ingest", StringComparison.Ordinal));
        Console.WriteLine(
            $"{name}: {server.Requests.Count} requests; {ingest.Trim()}; the whole run {run.Seconds:0.0} s, "
                + $"{run.ProcessorSeconds:0.0} s of processor time and {run.Megabytes:0} MB"
        );
    }
}
