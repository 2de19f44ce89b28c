using RabiesPipeline.Benchmarks.Harness;

namespace RabiesPipeline.Benchmarks.Agents;

internal sealed class AgentScaling : IMeasurement
{
    // Smaller cities get more runs, so that each size is timed for about as long.
    private const int DogsInAllRuns = 20_000_000;

    public string Name => "agents-scaling";

    public string Description => "five years of a city at three sizes, on one core, with every infection followed";

    public void Run()
    {
        // Not timed: it lets the runtime compile the engine.
        Cities.Run(Cities.Endemic(200_000), 0, 50);

        Console.WriteLine("     dogs  cases a run  ms of CPU a run  MB allocated to place the dogs");
        foreach (var dogs in new[] { 20_000, 200_000, 2_000_000 })
        {
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var city = Cities.Endemic(dogs);
            var megabytes = (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6;

            var runs = DogsInAllRuns / dogs;
            var before = Environment.CpuUsage.TotalTime;
            var cases = Cities.Run(city, 0, runs);
            var milliseconds = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
            Console.WriteLine($"{dogs, 9:N0} {cases / runs, 12:N0} {milliseconds / runs, 16:F1} {megabytes, 31:F1}");
        }
    }
}
