using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Forecasting;

internal sealed class BacktestSpeed : IMeasurement
{
    public static string Series => Folders.Shared("series/serengeti.csv");

    public string Name => "backtest";

    public string Description => "The whole Serengeti backtest against forecast_peers.R";

    public void Run()
    {
        using var folder = new TemporaryFolder();
        var peer = Peer.Run("forecast_peers.R", folder["peers.csv"], Series).Elapsed.TotalSeconds;
        Console.WriteLine($"{"forecast_peers.R:", -44} {peer, 6:0.00} s");
        Print(
            "rabies backtest, with start-up and its CSV:",
            Enumerable.Range(0, 3).Select(_ => WholeCommand(folder["ours.csv"])).Order().ElementAt(1),
            " (target 0.25)"
        );
        var timing = Timing.Of<BacktestBenchmarks>(iterations: 3);
        Print("Backtest alone, one thread:", timing[nameof(BacktestBenchmarks.OneThread)] / 1000, "");
        Print("Of which filtering:", timing[nameof(BacktestBenchmarks.Filter)] / 1000, "");

        void Print(string what, double seconds, string target) =>
            Console.WriteLine($"{what, -44} {seconds, 6:0.00} s, {seconds / peer:0.000} of the peers' time{target}");
    }

    private static double WholeCommand(string output)
    {
        var clock = Stopwatch.StartNew();
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "RabiesPipeline.Cli.dll"),
            "backtest",
            Series,
            "--out",
            output,
        ];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException("rabies backtest failed.");
    }
}

public class BacktestBenchmarks
{
    private readonly ForecastInputs inputs = PeerScores.Read(BacktestSpeed.Series).Inputs;

    [Benchmark]
    public object OneThread() => Backtest.Run(inputs, 1);

    [Benchmark]
    public object Filter() => CaseFilter.Of(inputs).Result!.Run().Last();
}
