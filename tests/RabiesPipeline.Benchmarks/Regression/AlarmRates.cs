using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class AlarmRates : IMeasurement
{
    private const int History = 24;
    private const int Around = 3;
    private const int Draws = 5;

    private static readonly int[] Sizes = [2, 4, 6, 8];
    private static readonly double[] Shape = [0.25, 0.5, 0.25];

    public string Name => "alarms";

    public string Description => "False alarms on the real series, and the detection of outbreaks added to them.";

    public void Run()
    {
        Console.WriteLine(
            $"{"", -22} Months  Alarms  Quiet   False  Found, of outbreaks of {string.Join(", ", Sizes)} standard deviations"
        );
        foreach (var (name, cases) in RealSeries.All)
        {
            Print(name, Tally(cases, AlarmRule.ForSite(new())));
        }

        foreach (
            var (level, fewest) in (ReadOnlySpan<(double, int)>)
                [(0.01, 1), (0.01, 2), (0.01, 3), (0.01, 4), (0.01, 5), (0.005, 3), (0.025, 3), (0.05, 3)]
        )
        {
            Print(
                $"all, {level}, {fewest} cases",
                [
                    .. RealSeries.All.SelectMany(series =>
                        Tally(series.Cases, AlarmRule.ForSite(new() { AlarmLevel = level, FewestCases = fewest }))
                    ),
                ]
            );
        }

        // Here every alarm is known to be false.
        foreach (var (mean, size) in (ReadOnlySpan<(double, double)>)[(0.5, 1), (3, 1000), (3, 2), (15, 5)])
        {
            var checks = Enumerable
                .Range(0, 100)
                .Select(series => new Seed(2).For(series).Stream())
                .Select(random => new MonthlyCounts(
                    new(2000, 1),
                    [.. Enumerable.Range(0, 120).Select(_ => (int?)random.NegativeBinomial(mean, size))]
                ))
                .SelectMany(cases =>
                    cases.Months.Skip(History).Select(month => AlarmRule.ForSite(new()).Check(cases, month, 1))
                );
            Console.WriteLine(
                $"Steady synthetic series, mean {mean}, variance {mean + (mean * mean / size):0.##}: {checks.Average(check => check.IsAlarm ? 1 : 0):0.0%} of months"
            );
        }
    }

    private static void Print(string label, List<Judged> months)
    {
        var quiet = months.FindAll(month => month.IsQuiet);
        var tried = months.Select(month => month.Found).OfType<double[]>().ToList();
        Console.WriteLine(
            $"{label, -22} {months.Count, 6} {months.Average(month => month.IsAlarm ? 1 : 0), 7:0.0%} {quiet.Count, 6} {quiet.Average(month => month.IsAlarm ? 1 : 0), 7:0.0%} "
                + string.Concat(Sizes.Select((_, size) => $"{tried.Average(found => found[size]), 5:0%}"))
        );
    }

    /// <summary>
    /// The series carry no labels, so a month counts as quiet where the three months on each side of it, and not
    /// itself, average no more than the two years before it. An outbreak is added only where the real months raise no
    /// alarm.
    /// </summary>
    private static List<Judged> Tally(MonthlyCounts cases, AlarmRule rule)
    {
        var checks = cases.Months.ToDictionary(month => month, month => rule.Check(cases, month, 1));
        double? Mean(IEnumerable<Month> months) => months.Average(month => cases[month]);
        return
        [
            .. from month in Month.Range(cases.First + History, cases.Last - Around)
            where checks[month] is { Observed: not null, Threshold: not null }
            let before = Month.Range(month - History, month - 1)
            let canAdd = Month
                .Range(month, month + (Shape.Length - 1))
                .All(later => checks[later] is { Observed: not null, IsAlarm: false })
            select new Judged(
                checks[month].IsAlarm,
                Mean(Month.Range(month - Around, month + Around).Where(other => other != month)) <= Mean(before),
                canAdd
                    ? Array.ConvertAll(Sizes, size => ShareFound(cases, rule, month, size * Swing(cases, before)))
                    : null
            ),
        ];
    }

    // The standard deviation of the two years before, and at least one case.
    private static double Swing(MonthlyCounts cases, IEnumerable<Month> months) =>
        Math.Max(
            1,
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(months.Select(month => (double?)cases[month]))
        );

    private static double ShareFound(MonthlyCounts cases, AlarmRule rule, Month start, double extraCases) =>
        Enumerable
            .Range(0, Draws)
            .Average(draw =>
            {
                var random = new Seed(1).For(start - cases.First).For(draw).Stream();
                var counts = cases.Counts.ToArray();
                foreach (var (offset, share) in Shape.Index())
                {
                    counts[start - cases.First + offset] += random.Poisson(share * extraCases);
                }

                return Month
                    .Range(start, start + (Shape.Length - 1))
                    .Any(month => rule.Check(cases with { Counts = counts }, month, 1).IsAlarm)
                    ? 1
                    : 0;
            });

    private sealed record Judged(bool IsAlarm, bool IsQuiet, double[]? Found);
}
