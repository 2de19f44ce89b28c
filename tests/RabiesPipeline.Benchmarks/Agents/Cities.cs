using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Tests.Agents.Simulated;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Benchmarks.Agents;

/// <summary>Synthetic cities of any size, with five years of endemic rabies.</summary>
internal static class Cities
{
    /// <summary>
    /// About 1% of dogs fall ill each year, as in Serengeti's worst, whatever the size. The engine's time follows the
    /// cases.
    /// </summary>
    public static RunPlan Endemic(int dogs)
    {
        var landscape = Towns.Square(dogs, Towns.Mixed);
        var programme = Towns.Vaccinating(
            landscape,
            [.. Enumerable.Range(0, 5).Select(year => Towns.Campaign(270 + (365 * year), 1, 0.3))]
        );
        return new(
            landscape,
            Towns.Field with
            {
                HalvingIncidence = 0.05,
            },
            programme,
            [.. Enumerable.Repeat(new Period(365), 5)]
        )
        {
            ExposedAtStart = dogs / 2000,
            ImportsPerDay = dogs / 1000.0 / 365,
        };
    }

    /// <summary>The cases of so many replicates, numbered from the first on.</summary>
    public static double Run(RunPlan plan, int first, int runs) =>
        Enumerable.Range(first, runs).Sum(i => new Simulation(plan, new Seed(1).For(i)).Finish().Counts.Cases.Sum());
}
