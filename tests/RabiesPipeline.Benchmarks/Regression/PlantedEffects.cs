using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.ExampleGenerator;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class PlantedEffects : IMeasurement
{
    private const int Cities = 100;

    public string Name => "drivers-planted";

    public string Description =>
        "The example city drawn with many seeds: how often each effect is found, and its interval holds the truth.";

    public void Run()
    {
        var cities = Replicates.Run(Cities, Environment.ProcessorCount, city => Analyse(new((ulong)city + 1)));
        var cases = Array.ConvertAll(cities, city => city.Cases.Result!);
        Console.WriteLine("Term                Planted  Median  Found  Interval holds it");

        // Doses act through the share immune, so they have no planted ratio of their own.
        foreach (
            var term in cases
                .SelectMany(city => city.Effects)
                .Where(effect => effect.Term.Kind != TermKind.DogsVaccinated)
                .GroupBy(effect => effect.Term.Name ?? $"{effect.Term.Kind}")
        )
        {
            var planted = term.Key switch
            {
                "impounded" => Truth.PerHundredImpounded,
                "rainfall" => Truth.PerHundredMillimetres,
                nameof(TermKind.ImmuneShare) => Truth.PerTenthImmune,
                _ => 1,
            };
            var median = term.Select(effect => effect.Ratio.Value).Order().ElementAt(term.Count() / 2);
            Console.WriteLine(
                $"{term.Key, -19} {planted, 7:0.00} {median, 7:0.00} {Found(term), 6:0%} {term.Average(effect => effect.Ratio.Contains(planted) ? 1 : 0), 18:0%}"
            );
        }

        Console.WriteLine(
            $"Serial dependence found: {cases.Average(city => city.SerialDependence?.Matters == true ? 1 : 0):0%}"
        );
        Console.WriteLine($"Season found: {cases.Average(city => city.Season?.IsClear == true ? 1 : 0):0%}");
        foreach (
            var trait in cities
                .SelectMany(city => city.Risk.Result!.Effects)
                .Where(effect => effect.Term.Name is null)
                .GroupBy(effect => effect.Term.Kind)
        )
        {
            Console.WriteLine($"Risk factor {trait.Key} found: {Found(trait):0%}");
        }
    }

    private static double Found(IEnumerable<Effect> effects) =>
        effects.Average(effect => effect.Finding == Finding.Unclear ? 0 : 1);

    private static DriversResult Analyse(Seed seed)
    {
        using var folder = new TemporaryFolder();
        folder.Write(
            "city/pipeline.json",
            File.ReadAllText(Path.Combine(Folders.Repository, "pipelines", "example", "pipeline.json"))
        );
        foreach (var (name, text) in ExampleFiles.All(seed))
        {
            folder.Write($"city/inbox/{name}", text);
        }

        var (settings, merged) = SiteSnapshot.Of(
            new Home(folder.Root).Load(folder["city"]),
            new(Truth.Exported.ToDateTime(TimeOnly.MaxValue), TimeSpan.Zero)
        );

        // The share immune does not depend on transmission, so fixing that spares the fit.
        var calibration = Calibrator.Run(
            merged.Data,
            settings.Parameters with
            {
                R0 = 1.2,
                ImportsPerYear = 10,
            },
            null,
            seed,
            threads: 1
        );
        return DriversAnalysis
            .Run(merged.Data, settings.Drivers, calibration, ReportingDelay.Estimate(merged.Data, []))
            .Result!;
    }
}
