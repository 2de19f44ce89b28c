using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentSampling : IMeasurement
{
    public string Name => "agents-sampling";

    public string Description =>
        "five years of a large outbreak, with every infection followed and with a weighted sample";

    public void Run()
    {
        var city = Cities.Endemic(200_000);
        var spread = city with { Biology = city.Biology with { BitesPerDay = 1.7 } };
        (string, RunPlan)[] outbreaks =
        [
            ("200,000 dogs, 100 infected at first", spread),
            ("200,000 dogs, 10 infected at first", spread with { ExposedAtStart = 10, ImportsPerDay = 0.03 }),
            ("2,000,000 dogs, endemic", Cities.Endemic(2_000_000)),
        ];
        foreach (var (name, plan) in outbreaks)
        {
            foreach (var most in new[] { double.PositiveInfinity, new AgentSettings().MostFollowed, 100 })
            {
                var runs = Replicates.Run(40, Environment.ProcessorCount, i =>
                    new Simulation(plan with { MostFollowed = most }, new Seed(2).For(i)).Finish()
                );
                var cases = runs.Select(run => run.Counts.Cases.Sum()).ToArray();
                var weight = runs.Select(run => run.LargestWeight).Median();
                Console.WriteLine(
                    $"{name}, following {most}: {cases.Mean():N0} cases, "
                        + $"standard deviation {cases.StandardDeviation():N0}, heaviest weight {weight:F1}"
                );
            }
        }
    }
}
