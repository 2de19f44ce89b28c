using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Tests.Agents.Twin;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentSpeed : IMeasurement
{
    public string Name => "agents-speed";

    public string Description => "five years of a city's dogs on one core: against the plain twin, and at ten times the size";

    public void Run()
    {
        var engine = Timing.Of<Engine>(5);
        var sizes = new[]
        {
            (Dogs: 20_000, Run: engine[nameof(Engine.Town)], Layout: engine[nameof(Engine.LayTown)]),
            (Dogs: 200_000, Run: engine[nameof(Engine.City)], Layout: engine[nameof(Engine.LayCity)]),
            (Dogs: 2_000_000, Run: engine[nameof(Engine.Metropolis)], Layout: engine[nameof(Engine.LayMetropolis)]),
        };
        Console.WriteLine("     dogs  cases a run  ms a run  MB a run  ms to lay out  MB to lay out");
        foreach (var (dogs, run, layout) in sizes)
        {
            var (plan, groundBytes) = Allocating(() => Engine.Endemic(dogs));
            var (cases, runBytes) = Allocating(() => Engine.Run(plan));
            Console.WriteLine(
                $"{dogs,9:N0} {cases / Engine.Runs,12:N0} {run / Engine.Runs,9:F1} {runBytes / 1e6 / Engine.Runs,9:F2} {layout,14:F1} {groundBytes / 1e6,14:F1}");
        }

        Console.WriteLine(
            $"Following at most {Engine.MostFollowed} infections, as a monthly run does: {engine[nameof(Engine.SampledCity)] / Engine.Runs:F1} ms for 200,000 dogs, "
            + $"{engine[nameof(Engine.SampledMetropolis)] / Engine.Runs:F1} ms for 2,000,000.");
        var (city, each) = (Engine.Endemic(200_000), sizes[1].Run / Engine.Runs);
        var (endemic, healthy) = (TimeTwin(city), TimeTwin(city with { ExposedAtStart = 0, ImportsPerDay = 0 }));
        Console.WriteLine($"Plain twin, 200,000 dogs: {endemic:N0} ms, {endemic / each:N0} times the engine's.");
        Console.WriteLine($"The same without rabies, so only living and moving: {healthy:N0} ms, {healthy / each:N0} times.");
    }

    // One run takes so many seconds that it needs no warming up.
    private static double TimeTwin(RunPlan plan)
    {
        var before = Environment.CpuUsage.TotalTime;
        PlainTwin.Run(plan, new Seed(1));
        return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
    }

    private static (T Result, long Bytes) Allocating<T>(Func<T> work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        return (work(), GC.GetAllocatedBytesForCurrentThread() - before);
    }
}

public class Engine
{
    internal const int Runs = 4;

    internal static readonly int MostFollowed = new AgentSettings().MostFollowed;

    private readonly RunPlan town = Endemic(20_000);
    private readonly RunPlan city = Endemic(200_000);
    private readonly RunPlan metropolis = Endemic(2_000_000);

    [Benchmark]
    public double Town() => Run(town);

    [Benchmark]
    public double City() => Run(city);

    [Benchmark]
    public double Metropolis() => Run(metropolis);

    [Benchmark]
    public double SampledCity() => Run(city with { MostFollowed = MostFollowed });

    [Benchmark]
    public double SampledMetropolis() => Run(metropolis with { MostFollowed = MostFollowed });

    [Benchmark]
    public object LayTown() => Endemic(town.Ground.Homes.Length);

    [Benchmark]
    public object LayCity() => Endemic(city.Ground.Homes.Length);

    [Benchmark]
    public object LayMetropolis() => Endemic(metropolis.Ground.Homes.Length);

    /// <summary>About 1% of dogs fall ill each year, as in Serengeti's worst, whatever the size. The engine's time follows the cases.</summary>
    internal static RunPlan Endemic(int dogs)
    {
        var ground = Towns.Square(dogs, Towns.Mixed);
        var programme = Towns.Vaccinating(ground, [.. Enumerable.Range(0, 5).Select(year => Towns.Campaign(270 + (365 * year), 1, 0.3))]);
        return new(ground, Towns.Field with { WaryIncidence = 0.05 }, programme, [.. Enumerable.Repeat(new Period(365), 5)])
        {
            ExposedAtStart = dogs / 2000,
            ImportsPerDay = dogs / 1000.0 / 365,
        };
    }

    internal static double Run(RunPlan plan) => Enumerable.Range(0, Runs).Sum(i => new Simulation(plan, new Seed(1).For(i)).Finish().Tally.Cases.Sum());
}
