using System.Diagnostics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Runs;

internal sealed class ResentList : IMeasurement
{
    private const int FirstRows = 30_000;
    private const int NewRows = 25;
    private const int Corrections = 10;

    public string Name => "resent";

    public string Description =>
        "Ingest and the store's size, with a synthetic list of 30,000 rows re-sent for 120 months.";

    public void Run()
    {
        // The first pass compiles the code, which would otherwise flatter the ratio.
        Send(2, print: false);
        Send(120, print: true);
    }

    private static void Send(int months, bool print)
    {
        using var folder = new TemporaryFolder();
        using var store = SiteStore.Open(folder["site.sqlite"]);
        var random = new Seed(1).Stream();
        var first = new Month(2015, 1);
        string Either(string one, string other) => random.Chance(0.5) ? one : other;
        string Row(int id, DateOnly onset) =>
            $"R{id},District {random.Below(50)},dog,{Either("positive", "negative")},{onset:O},"
            + $"{onset.AddDays(random.Below(4)):O},{Either("male", "female")},{Either("yes", "no")}";
        var rows = Enumerable
            .Range(0, FirstRows)
            .Select(id => Row(id, first.FirstDay.AddDays((id / 5) - (FirstRows / 5))))
            .ToList();
        foreach (var month in Month.Range(first, first + (months - 1)))
        {
            for (var i = 0; i < Corrections; i++)
            {
                var at = random.Below(rows.Count);
                rows[at] = rows[at].Replace("negative", "positive", StringComparison.Ordinal);
            }

            rows.AddRange([
                .. Enumerable.Range(0, NewRows).Select(i => Row(rows.Count + i, month.FirstDay.AddDays(i))),
            ]);
            var today = month.LastDay.AddDays(5);
            var path = folder.Write("inbox/cases.csv", "");
            File.WriteAllLines(path, rows.Prepend("id,district,species,result,onset,died,sex,owned"));
            File.SetLastWriteTimeUtc(path, today.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc));
            using var process = Process.GetCurrentProcess();
            var before = process.TotalProcessorTime;
            var (_, site) = Ingestion.Ingest(
                store,
                folder["inbox"],
                new(
                    [new() { Kind = SourceKind.Cases, Files = "cases.csv" }],
                    new(today),
                    TimeZoneInfo.Utc,
                    new(null, month)
                )
            );
            process.Refresh();
            if (print && month - first + 1 is 1 or 2 or 12 or 60 or >= 118)
            {
                Console.WriteLine(
                    $"Month {month - first + 1}: {site.Files[0].Rows:N0} rows, "
                        + $"{(process.TotalProcessorTime - before).TotalSeconds:0.00} s of processor time, "
                        + $"store {new FileInfo(store.Path).Length / 1e6:0.0} MB"
                );
            }
        }
    }
}
