using System.Diagnostics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class AreaAlarms : IMeasurement
{
    public string Name => "area-alarms";

    public string Description =>
        "How many areas raise an alarm in a month: Serengeti's villages, and 500 steady synthetic areas.";

    public void Run()
    {
        var serengeti = SiteSnapshot
            .Of(new Home(".").Load(Folders.Shared("sites/serengeti")), DateTimeOffset.UtcNow)
            .Merged.Data;
        foreach (
            var months in serengeti
                .Cases.Months.Skip(24)
                .GroupBy(month =>
                    serengeti.Cases[month] switch
                    {
                        <= 5 => "0 to 5",
                        <= 20 => "6 to 20",
                        _ => "over 20",
                    }
                )
        )
        {
            Print($"Serengeti, months with {months.Key} cases", serengeti, months);
        }

        foreach (var fewest in (int[])[1, 2])
        {
            Print(
                $"Serengeti, months with 0 to 5 cases, if {fewest} could alarm",
                serengeti,
                serengeti.Cases.Months.Skip(24).Where(month => serengeti.Cases[month] <= 5),
                new() { FewestCases = fewest }
            );
        }

        foreach (var mean in (double[])[0.05, 0.6, 3])
        {
            var random = new Seed(1).Stream();
            List<Area> areas =
            [
                .. Enumerable
                    .Range(0, 500)
                    .Select(area => new Area(
                        $"{area:000}",
                        new(new(2000, 1), [.. Enumerable.Range(0, 96).Select(_ => (int?)random.Poisson(mean))]),
                        [],
                        []
                    )),
            ];
            var site = new SiteData
            {
                Cases = areas[0].Cases with
                {
                    Counts = [.. areas[0].Cases.Months.Select(month => areas.Sum(area => area.Cases[month]))],
                },
                Areas = areas,
            };
            Print($"500 areas, each with a mean of {mean}", site, site.Cases.Months.TakeLast(24));

            var clock = Stopwatch.StartNew();
            SignalsAnalysis.Run(site, new(), new(DelayEvidence.None, [], Provisional: true), null, null);
            Console.WriteLine($"  all signals of one month: {clock.ElapsedMilliseconds} ms");
        }
    }

    private static void Print(string label, SiteData site, IEnumerable<Month> months, SignalsSettings? settings = null)
    {
        var rule = AlarmRule.ForAreas(settings ?? new(), site.Areas.Count);
        var alarms = months
            .Select(month =>
                site.Areas.Where(area => area.Cases[month] > 0 && rule.Check(area.Cases, month, 1).IsAlarm)
                    .Select(area =>
                        EliminationRules.ClearMonthsBefore(area.Cases, month) >= SignalsAssumptions.AbsenceMonths
                            ? AlarmKind.Return
                            : AlarmKind.Excess
                    )
                    .ToList()
            )
            .ToList();
        Console.WriteLine(
            $"{label}: {alarms.Count} months, {alarms.Average(month => month.Count(kind => kind == AlarmKind.Excess)):0.00} excesses and "
                + $"{alarms.Average(month => month.Count(kind => kind == AlarmKind.Return)):0.00} returns a month, at most {alarms.Max(month => month.Count)} alarms"
        );
    }
}
