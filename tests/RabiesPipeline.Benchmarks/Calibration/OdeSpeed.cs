using System.Globalization;
using System.Numerics;
using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Models.Tests.Calibration.Simulated;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Calibration;

internal sealed class OdeSpeed : IMeasurement
{
    public string Name => "ode";

    public string Description =>
        "Six years of Arequipa's SEIV history: the ensemble solver against deSolve with compiled C";

    public void Run()
    {
        var peer = Peer.Run("ode_peer.R")
            .Output.Split('\n')
            .Single(line => line.StartsWith("deSolve_C", StringComparison.Ordinal));
        var deSolve = double.Parse(peer.Split(' ')[1], CultureInfo.InvariantCulture);
        var timing = Timing.Of<OdeBenchmarks>();
        Console.WriteLine($"deSolve, model in C:              {deSolve * 1000, 8:0.0} µs a solve");
        Print("Adaptive solver:", nameof(OdeBenchmarks.Adaptive), "");
        Print(
            $"Ensemble, one core, {Vector<double>.Count} lanes:",
            nameof(OdeBenchmarks.OneCore),
            " (target 30, aim 100)"
        );
        Print($"Ensemble, {Environment.ProcessorCount} threads:", nameof(OdeBenchmarks.AllCores), "");
        Console.WriteLine(
            $"Largest relative error of the ensemble in S, E, I, V and onsets: {LargestError():0.0e0} (target 1e-4)"
        );

        void Print(string what, string method, string target) =>
            Console.WriteLine(
                $"{what, -33} {timing[method] * 1000, 8:0.0} µs a solve, "
                    + $"{deSolve / timing[method]:0.0} times as fast{target}"
            );
    }

    // The first member of the very ensemble that is timed has the published rates.
    private static double LargestError()
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seiv_history.csv"));
        var run = new SeivEnsemble(Arequipa.History).Solve(new OdeBenchmarks().Members)[0];
        return Arequipa
            .History.Stops.Index()
            .Max(stop =>
            {
                var row = Enumerable.Range(0, table.Count).Single(row => table.Text(row, "date") == $"{stop.Item:O}");
                var (s, e, i, v) = run.States[stop.Index];
                (string Column, double Value)[] found =
                [
                    ("S", s),
                    ("E", e),
                    ("I", i),
                    ("V", v),
                    ("onsets", run.Onsets[..(stop.Index + 1)].Sum()),
                ];
                return found.Max(cell => Math.Abs((cell.Value / table.Number(row, cell.Column)) - 1));
            });
    }
}

/// <summary>
/// Each solve gives every compartment at the end of every month, and the time includes laying out the pulses and steps.
/// </summary>
public class OdeBenchmarks
{
    private const int Draws = 1000;

    internal SeivMember[] Members { get; } =
    [
        .. Enumerable
            .Range(0, Draws)
            .Select(draw => new SeivMember(
                Arequipa.Rates with
                {
                    R0 = 1.44 + (0.05 * Math.Sin(draw)),
                },
                Arequipa.Start
            )),
    ];

    [Benchmark]
    public object Adaptive() => SeivModel.Solve(Members[0].Rates, Members[0].Start, Arequipa.History);

    [Benchmark(OperationsPerInvoke = Draws)]
    public object OneCore() => SeivEnsemble.Solve(Arequipa.History, Members, 1);

    [Benchmark(OperationsPerInvoke = Draws)]
    public object AllCores() => SeivEnsemble.Solve(Arequipa.History, Members, Environment.ProcessorCount);
}
