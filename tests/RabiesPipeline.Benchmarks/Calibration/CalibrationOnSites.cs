using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Calibration;

internal sealed class CalibrationOnSites : IMeasurement
{
    private const int MonthsApart = 6;
    private const int Seeds = 5;

    public string Name => "calibration-sites";

    public string Description => "R₀, as runs of the three real sites give it every six months";

    public void Run()
    {
        Console.WriteLine(
            "| Site | Runs | Fitted | R₀ over the runs | Poor fit "
                + "| Last R₀ (95% interval) | Last R₀ over 5 seeds |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var name in (string[])["serengeti", "pemba", "arequipa"])
        {
            var site = new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}"));
            var first = site.Settings.From!.Value;
            var last = site.Settings.Until!.Value;
            var runs = Replicates.Run(((last - first) / MonthsApart) + 1, Environment.ProcessorCount, back =>
                At(site, last - (MonthsApart * back), 1)
            );
            var reseeded = Replicates.Run(Seeds, Environment.ProcessorCount, seed => At(site, last, seed + 1).R0.Value);
            var r0 = runs[0].R0;
            string[] cells =
            [
                site.Settings.Name ?? name,
                $"{runs.Length}",
                $"{runs.Count(run => run.Fit is not null)}",
                $"{runs.Min(run => run.R0.Value):0.00} to {runs.Max(run => run.R0.Value):0.00}",
                $"{runs.Count(run => run.Fit is { IsPoor: true })}",
                $"{r0.Value:0.0000} ({r0.Low:0.00} to {r0.High:0.00})",
                $"{reseeded.Min():0.000} to {reseeded.Max():0.000}",
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    private static CalibrationResult At(Site site, Month month, int seed)
    {
        var settings = site.Settings;
        var data = SiteSnapshot.Of(site, DateTimeOffset.UtcNow, month).Merged.Data;
        return Calibrator.Run(data, settings.Parameters, settings.Introduced, new((ulong)seed), 1);
    }
}
