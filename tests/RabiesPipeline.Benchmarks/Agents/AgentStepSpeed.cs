using System.Diagnostics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Tests.Agents.Simulated;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentStepSpeed : IMeasurement
{
    public string Name => "agents-step";

    public string Description => "the whole agents step on two threads, for the real sites and for hard synthetic ones";

    public void Run()
    {
        foreach (var name in new[] { "serengeti", "pemba", "arequipa" })
        {
            Time(name, new RealSite(name).Whole);
        }

        var site = new MadeUpSite { Settings = new() };
        Time(
            "500 areas",
            (
                site with
                {
                    Areas = 500,
                    Dogs = 300_000,
                    Cases = (area, month) => ((area * (7 + month)) + month) % 61 == 0 ? 1 : 0,
                }
            ).Inputs()
        );
        Time(
            "20 million dogs",
            (
                site with
                {
                    Areas = 100,
                    Dogs = 2e7,
                    SideKm = 50,
                    Cases = (area, month) => (area + month) % 3,
                    Parameters = new() { ReportedShare = 0.05 },
                }
            ).Inputs()
        );
    }

    // One cold run, as a monthly run is.
    private static void Time(string name, AgentInputs inputs)
    {
        var clock = Stopwatch.StartNew();
        var before = Environment.CpuUsage.TotalTime;
        var made = AgentModel.Run(inputs, new(1), threads: 2).Result!.Assumptions;
        Console.WriteLine(
            $"{name, -16} {made.Dogs, 11:N0} dogs, {made.Replicates} runs a scenario: "
                + $"{clock.Elapsed.TotalSeconds:F1} s, "
                + $"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:F1} s of CPU"
        );
    }
}
