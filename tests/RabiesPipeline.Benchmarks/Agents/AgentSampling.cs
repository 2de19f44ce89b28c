using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentSampling : IMeasurement
{
    public string Name => "agents-sampling";

    public string Description => "five years of a large outbreak among 200,000 dogs, with every infection followed and with a weighted sample";

    public void Run()
    {
        var city = Cities.Endemic(200_000);
        var spread = city with { Biology = city.Biology with { BitesPerDay = 1.7 } };
        foreach (var (name, plan) in new[] { ("100 infected at first", spread), ("10 infected at first", spread with { ExposedAtStart = 10, ImportsPerDay = 0.03 }) })
        {
            foreach (var most in new[] { double.PositiveInfinity, new AgentSettings().MostFollowed, 100 })
            {
                var cases = Replicates.Run(40, Environment.ProcessorCount, i => new Simulation(plan with { MostFollowed = most }, new Seed(2).For(i)).Finish().Tally.Cases.Sum());
                Console.WriteLine($"{name}, following {most}: {cases.Mean():N0} cases, standard deviation {cases.StandardDeviation():N0}");
            }
        }
    }
}
