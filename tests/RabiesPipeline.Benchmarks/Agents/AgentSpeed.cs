using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Tests.Agents.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentSpeed : IMeasurement
{
    public string Name => "agents-speed";

    public string Description => "five years of 200,000 dogs on one core, against the plain simulation";

    public void Run()
    {
        var city = Cities.Endemic(200_000);
        var each = Timing.Of<AgentBenchmarks>()[nameof(AgentBenchmarks.City)] / AgentBenchmarks.Runs;
        Console.WriteLine($"Engine, 200,000 dogs: {each:F1} ms a run.");
        var endemic = TimePlain(city);
        var healthy = TimePlain(city with { ExposedAtStart = 0, ImportsPerDay = 0 });
        Console.WriteLine($"Plain simulation, 200,000 dogs: {endemic:N0} ms, {endemic / each:N0} times the engine's.");
        Console.WriteLine(
            $"The same without rabies, so only living and moving: {healthy:N0} ms, {healthy / each:N0} times."
        );
    }

    // One run takes so many seconds that it needs no warming up.
    private static double TimePlain(RunPlan plan)
    {
        var before = Environment.CpuUsage.TotalTime;
        PlainSimulation.Run(plan, new Seed(1));
        return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
    }
}

public class AgentBenchmarks
{
    internal const int Runs = 16;

    private readonly RunPlan city = Cities.Endemic(200_000);

    [Benchmark]
    public double City() => Cities.Run(city, 0, Runs);
}
