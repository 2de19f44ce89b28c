using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Drivers.Fitting;
using RabiesPipeline.Models.Tests.Areas.Simulated;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class AreaFindings : IMeasurement
{
    private const int Panels = 200;

    public string Name => "drivers-by-area";

    public string Description =>
        "the regression by area on synthetic panels, with and without an effect, and on real sites";

    public void Run()
    {
        foreach (var (name, trend) in new[] { ("serengeti", true), ("serengeti", false), ("pemba", true) })
        {
            var inputs = BacktestSubject
                .OfSite(new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}")), DateTimeOffset.UtcNow)
                .Inputs;
            var found = AreaRegression
                .Run(new(inputs.Data, inputs.Parameters, inputs.Completeness), new() { Trend = trend })!
                .Result!;
            Console.WriteLine(
                $"{name}, trend {trend}: {found.CasesUsed} cases, {found.AreasUsed} areas, {found.MonthsUsed} months"
            );
            foreach (var effect in found.Effects)
            {
                Console.WriteLine(
                    $"  {effect.Term.Kind, -24} {effect.Ratio.Value:0.000} ({effect.Ratio.Low:0.000}-{effect.Ratio.High:0.000})"
                );
            }
        }

        Repeat("no effect", new());
        Repeat("no effect, campaigns follow outbreaks", new() { FollowsOutbreaks = true });
        Repeat("no effect, 4 areas", new() { Areas = 4, Introductions = 0.6 });
        Repeat("no effect, both have a trend", new() { HasTrends = true, Introductions = 0.3 });
        Repeat("the same, fitted without a trend", new() { HasTrends = true, Introductions = 0.3 }, trend: false);
        Repeat("0.90 planted", new() { PerTenthImmune = 0.9, Introductions = 0.3 });
    }

    private static void Repeat(string name, SyntheticPanel design, bool trend = true)
    {
        var effects = Replicates
            .Run(Panels, Environment.ProcessorCount, seed =>
                AreaRegression.Run(new(design.Draw(seed), new()), new() { Trend = trend })
            )
            .SelectMany(outcome => outcome?.Result?.Effects ?? []);
        Console.WriteLine($"{name}: median ratio, lower, higher, the interval holds the truth");
        foreach (var term in effects.GroupBy(effect => effect.Term.Kind))
        {
            var truth = term.Key == TermKind.NeighboursImmuneShare ? 1 : design.PerTenthImmune;
            string Share(Func<Effect, bool> holds) => $"{(double)term.Count(holds) / term.Count(), 6:0.0%}";
            Console.WriteLine(
                $"  {term.Key, -24} {term.Select(effect => effect.Ratio.Value).Median():0.000} {Share(effect => effect.Finding == Finding.Lower)} "
                    + $"{Share(effect => effect.Finding == Finding.Higher)} {Share(effect => effect.Ratio.Contains(truth))} of {term.Count()}"
            );
        }
    }
}

internal sealed class AreaRegressionReference : IMeasurement
{
    public string Name => "drivers-by-area-r";

    public string Description => "remakes the synthetic design and R's answer in tests/fixtures/areas";

    public void Run()
    {
        var data = new SyntheticPanel
        {
            Areas = 16,
            Months = 72,
            Introductions = 0.6,
            PerTenthImmune = 0.9,
        }.Draw(1);
        var design = AreaRegression.Design(new(data, new()), new())!.Result!;
        var terms = design.Model.Terms;
        var table = new CsvTable(["cases", "area", "block", .. terms.Select((_, term) => $"x{term}")]);
        foreach (var (position, row) in design.Rows.Index())
        {
            table.Add([
                row.Cases,
                row.Area,
                design.BlockOf(position),
                .. terms.Select(term => (CsvCell)Math.Round(term[position]!.Value, 3)),
            ]);
        }

        var path = Path.Combine(Directory.CreateDirectory(Folders.Fixture("areas")).FullName, "synthetic-design.csv");
        File.WriteAllBytes(path, table.ToBytes());
        File.WriteAllText(Folders.Fixture("areas/synthetic-answer.csv"), Peer.Run("area_regression.R", path).Output);
    }
}
