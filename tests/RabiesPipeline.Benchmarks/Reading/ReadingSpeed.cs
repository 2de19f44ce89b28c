using System.Diagnostics;
using System.Globalization;
using System.Text;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Tests.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Benchmarks.Reading;

/// <summary>Each reading takes seconds, so it is timed once, after a small one has warmed the code.</summary>
internal sealed class ReadingSpeed : IMeasurement
{
    public string Name => "reading";

    public string Description =>
        "A synthetic list of up to a million animals from bytes to records, as CSV and as a workbook";

    public void Run()
    {
        Console.WriteLine("format      rows  file MB  seconds  CPU seconds  peak MB so far");
        foreach (
            var (format, write) in new (string, Func<int, byte[]>)[]
            {
                ("csv", Csv),
                ("xlsx", rows => new Xlsx().With("Cases", Rows(rows)).Bytes()),
            }
        )
        {
            Read(write(20_000), 20_000);
            foreach (var rows in new[] { 100_000, 1_000_000 })
            {
                var bytes = write(rows);
                GC.Collect();
                var clock = Stopwatch.StartNew();
                var cpu = Environment.CpuUsage.TotalTime;
                Read(bytes, rows);
                Console.WriteLine(
                    $"{format, -6}{rows, 10}{bytes.Length / 1e6, 9:0}{clock.Elapsed.TotalSeconds, 9:0.00}{(Environment.CpuUsage.TotalTime - cpu).TotalSeconds, 13:0.00}"
                        + $"{Process.GetCurrentProcess().PeakWorkingSet64 / 1e6, 16:0}"
                );
            }
        }
    }

    private static void Read(byte[] bytes, int rows)
    {
        var reading = SourceReader.Read(
            new("cases", bytes),
            new() { Kind = SourceKind.Cases, Files = "cases" },
            new(new DateOnly(2026, 1, 1))
        );
        ArgumentOutOfRangeException.ThrowIfNotEqual(reading.Records.Count, rows);
    }

    private static IEnumerable<object?[]> Rows(int count)
    {
        var random = new Random(1);
        yield return ["id", "onset", "died", "district", "species", "result", "sex", "dogs bitten"];
        for (var row = 0; row < count; row++)
        {
            var onset = new DateOnly(2010, 1, 1).AddDays(random.Next(5000));
            yield return
            [
                $"L{row}",
                onset,
                onset.AddDays(3),
                $"Área {random.Next(80)}",
                "dog",
                random.Next(3) == 0 ? "negative" : "positive",
                "m",
                random.Next(4),
            ];
        }
    }

    private static byte[] Csv(int count)
    {
        using var bytes = new MemoryStream();
        foreach (var row in Rows(count))
        {
            bytes.Write(
                Encoding.UTF8.GetBytes(
                    string.Join(
                        ';',
                        row.Select(cell =>
                            cell is DateOnly day ? day.ToString("dd/MM/yyyy", CultureInfo.InvariantCulture) : cell
                        )
                    ) + "\n"
                )
            );
        }

        return bytes.ToArray();
    }
}
