using System.Diagnostics;
using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Agents.Engine;

namespace RabiesPipeline.Benchmarks.Agents;

/// <summary>
/// A shared machine's speed drifts by more than the margin of this target. So the sizes take turns, each turn on new
/// seeds and with the same number of dogs in all, and a ratio is taken within each round.
/// </summary>
internal sealed class AgentScaling : IMeasurement
{
    private const int Rounds = 25;
    private const int DogsInATurn = 4_000_000;

    private static readonly int[] Sizes = [20_000, 200_000, 2_000_000];

    public string Name => "agents-scaling";

    public string Description => "what ten times the dogs cost in time and memory, on one core";

    public void Run()
    {
        var mostFollowed = new AgentSettings().MostFollowed;
        Compare("Every infection followed", dogs => Cities.Endemic(dogs));
        Compare("The same, cut into areas 2 km wide", dogs => Cities.Endemic(dogs, (int)(Math.Sqrt(dogs) / 20)));
        Compare($"At most {mostFollowed} followed, as in a monthly run", dogs =>
            Cities.Endemic(dogs) with
            {
                MostFollowed = mostFollowed,
            }
        );
    }

    private static void Compare(string title, Func<int, RunPlan> lay)
    {
        var plans = Array.ConvertAll(Sizes, dogs => lay(dogs));

        // The first round only warms up.
        var rounds = Enumerable
            .Range(0, Rounds + 1)
            .Select(round => Sizes.Select((dogs, size) => Turn(plans[size], DogsInATurn / dogs, round)).ToArray())
            .ToArray()[1..];
        Console.WriteLine(title);
        Console.WriteLine(
            "     dogs  cases a run  ms a run  MB a run  ms to lay out  MB to lay out  times the time of a tenth (quartiles)"
        );
        for (var size = 0; size < Sizes.Length; size++)
        {
            var runs = Array.ConvertAll(rounds, round => round[size]);
            var layouts = Enumerable
                .Range(0, Rounds)
                .Select(_ => Measure(1, () => lay(Sizes[size]).ExposedAtStart))
                .ToArray();
            var growth =
                size == 0
                    ? ""
                    : Quartiles([.. rounds.Select(round => round[size].Milliseconds / round[size - 1].Milliseconds)]);
            Console.WriteLine(
                $"{Sizes[size], 9:N0} {runs.Average(run => run.Cases), 12:N0} {runs.Select(run => run.Milliseconds).Median(), 9:F1} {runs.Average(run => run.Megabytes), 9:F2} "
                    + $"{layouts.Select(layout => layout.Milliseconds).Median(), 14:F1} {layouts[0].Megabytes, 14:F1}  {growth}"
            );
        }
    }

    private static string Quartiles(double[] ratios) =>
        $"{ratios.Median():F2} ({ratios.LowerQuartile():F2} to {ratios.UpperQuartile():F2})";

    private static Cost Turn(RunPlan plan, int runs, int round) =>
        Measure(runs, () => Cities.Run(plan, round * runs, runs));

    private static Cost Measure(int runs, Func<double> work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var start = Stopwatch.GetTimestamp();
        var cases = work();
        return new(
            cases / runs,
            Stopwatch.GetElapsedTime(start).TotalMilliseconds / runs,
            (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6 / runs
        );
    }

    /// <summary>Of one run.</summary>
    private sealed record Cost(double Cases, double Milliseconds, double Megabytes);
}
