using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Tests.Drivers.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class FalseFindings : IMeasurement
{
    private const int Sites = 300;

    private static readonly string[] Columns = ["noisy", "drifting", "seasonal", "rare"];

    public string Name => "drivers-no-effect";

    public string Description => "How often a driver or a risk factor with no effect is reported as a finding.";

    public void Run()
    {
        List<(string Name, Func<RandomStream, MonthlyCounts> Draw)> kinds =
        [
            .. NoEffect.Series.Select(kind =>
                (kind.Name, (Func<RandomStream, MonthlyCounts>)(random => NoEffect.Counts(kind.Draw(random))))
            ),
            .. RealSeries.All.Select(series => (series.Name, (Func<RandomStream, MonthlyCounts>)(_ => series.Cases))),
        ];
        foreach (var longestLag in (int[])[0, 2])
        {
            Console.WriteLine(
                $"{$"Cases, lags 0 to {longestLag}", -24}{string.Concat(Columns.Select(name => $"{name, 10}"))}       all  any firm"
            );
            var results = kinds
                .Select(
                    (kind, number) =>
                        (
                            kind.Name,
                            Effects: Analyse(number, new() { LongestLag = longestLag }, random =>
                                    NoEffect.WithDrivers(kind.Draw(random), random)
                                )
                                .Select(result => result.Cases.Result!.Effects)
                                .ToList()
                        )
                )
                .ToList();
            foreach (var (name, sites) in results.Append(("all", [.. results.SelectMany(kind => kind.Effects)])))
            {
                Print(name, sites, [.. Columns.Select(column => (Func<Term, bool>)(term => term.Name == column))]);
            }
        }

        Console.WriteLine($"{"Tests", -24}    traits     areas   drivers       all  any firm");
        foreach (var (number, kind) in NoEffect.Series.Index())
        {
            var results = Analyse(number, new() { LongestLag = 0 }, random =>
                NoEffect.WithTests(NoEffect.WithDrivers(NoEffect.Counts(kind.Draw(random)), random), random)
            );
            Print(
                kind.Name,
                [.. results.Select(result => result.Risk.Result!.Effects)],
                [term => term.Name is null, term => term.Kind == TermKind.Area, term => term.Kind == TermKind.Column]
            );
        }
    }

    private static DriversResult[] Analyse(int kind, DriversSettings settings, Func<RandomStream, SiteData> draw) =>
        Replicates.Run(Sites, Environment.ProcessorCount, site =>
            DriversAnalysis.Run(draw(new Seed(7).For(kind).For(site).Stream()), settings).Result!
        );

    private static void Print(string name, List<IReadOnlyList<Effect>> sites, Func<Term, bool>[] groups) =>
        Console.WriteLine(
            $"{name, -24}"
                + string.Concat(
                    groups
                        .Append(_ => true)
                        .Select(group =>
                            $"{sites.SelectMany(effects => effects).Where(effect => group(effect.Term)).Average(effect => (int?)(effect.Finding == Finding.Unclear ? 0 : 1)), 10:0.0%}"
                        )
                )
                + $"{sites.Average(effects => effects.Any(effect => effect.IsFirm) ? 1 : 0), 10:0.0%}"
        );
}
