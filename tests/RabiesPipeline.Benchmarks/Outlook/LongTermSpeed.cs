using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Outlook;

internal sealed class LongTermSpeed : IMeasurement
{
    public string Name => "long-term-speed";

    public string Description =>
        "A 200 × 200 map with stability, and a 10,000-point sensitivity analysis of seven values, on one thread.";

    public void Run()
    {
        var timing = Timing.Of<LongTermBenchmarks>(iterations: 5);
        var map = timing[nameof(LongTermBenchmarks.Map)];
        var sensitivity = timing[nameof(LongTermBenchmarks.Sensitivity)];
        Console.WriteLine($"Map, stability by Routh-Hurwitz   {map, 8:F1} ms");
        Console.WriteLine(
            $"Map, stability by eigenvalues     {timing[nameof(LongTermBenchmarks.MapByEigenvalues)], 8:F1} ms   (the plain twin)"
        );
        Console.WriteLine($"Sensitivity                       {sensitivity, 8:F1} ms");
        Console.WriteLine($"Map and sensitivity together      {map + sensitivity, 8:F1} ms   (target: at most 1000)");
    }
}

public class LongTermBenchmarks
{
    // At this β rabies lasts in every cell, so none is spared the test of stability.
    private readonly SeirParameters values = new(Transmission.Density, 5e5, 1e-3, 0.8, 0.5, 0.08, 6, 1);
    private readonly double[] births = IncidenceMap.Axis(1e4, 1e6, 200);
    private readonly double[] rates = IncidenceMap.Axis(0, 1, 200);

    [Benchmark]
    public double[][] Map() => IncidenceMap.YearlyCases(values, births, rates);

    [Benchmark]
    public int MapByEigenvalues() =>
        rates
            .SelectMany(rate => births.Select(born => values with { Births = born, VaccinationRate = rate }))
            .Count(cell => cell.Endemic() is { } state && cell.LeadingEigenvalue(state) < 0);

    [Benchmark]
    public SeirSensitivity Sensitivity() =>
        SeirSensitivity.Of(
            values,
            [
                .. Enum.GetValues<SeirParameter>()
                    .Select(parameter => new ParameterRange(
                        parameter,
                        values.Get(parameter) / 2,
                        values.Get(parameter) * 1.5
                    )),
            ],
            10_000,
            new Seed(1)
        );
}
