using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;

namespace RabiesPipeline.Benchmarks.Forecasting;

/// <summary>What <c>forecast_peers.R</c> wrote.</summary>
internal sealed class PeerScores(string file)
{
    private readonly ReferenceTable table = new(file);

    public static IReadOnlyList<string> Peers { get; } = ["baseline", "hhh4", "ets", "arima"];

    public static PeerScores OfRabies => new(Folders.Shared("peers/forecast_scores.csv"));

    public static string[] RabiesSeries => SeriesIn(Folders.Shared("series"));

    public static string[] SeriesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal)];

    public static BacktestSubject Read(string series) =>
        BacktestSubject.OfFile(series, DateOnly.FromDateTime(DateTime.UtcNow));

    public double Of(string series, string peer) =>
        table.Number(
            Enumerable
                .Range(0, table.Count)
                .Single(row => table.Text(row, "series") == series && table.Text(row, "model") == peer),
            "wis"
        );

    /// <summary>Backtests each series, and prints its score over each peer's.</summary>
    public void Compare(IEnumerable<string> files)
    {
        Console.WriteLine($"| Series | Cases a month | WIS | {string.Join(" | ", Peers)} | Inside 50% | Inside 90% |");
        var ratios = files
            .Select(Read)
            .Select(series =>
            {
                var scores = Backtest.Run(series.Inputs, Environment.ProcessorCount).Result!.TrackRecord!.Overall;
                var row = Peers.Select(peer => scores.Score / Of(series.Name, peer)).ToArray();
                Console.WriteLine(
                    $"| {series.Name} | {series.Read.Data.Cases.Counts.Average():0.0} | {scores.Score:0.000} "
                        + $"| {Cells(row)} | {scores.Inside50:0%} | {scores.Inside90:0.0%} |"
                );
                return row;
            })
            .ToArray();
        Console.WriteLine(
            "| Geometric mean | | | "
                + $"{Cells(Peers.Select((_, peer) => ratios.Select(row => row[peer]).GeometricMean()))} | | |"
        );
    }

    public static string Cells(IEnumerable<double> ratios) =>
        string.Join(" | ", ratios.Select(ratio => $"{ratio:0.000}"));
}

internal sealed class ForecastSkill : IMeasurement
{
    public string Name => "forecast-skill";

    public string Description =>
        "The weighted interval score over each peer's on five real rabies series (target 0.93, aim 0.88)";

    public void Run() => PeerScores.OfRabies.Compare(PeerScores.RabiesSeries);
}

internal sealed class ForecastElsewhere : IMeasurement
{
    public string Name => "forecast-elsewhere";

    public string Description =>
        "The same on other real count series that ship with R, and on synthetic ones; the peers take minutes";

    public void Run()
    {
        using TemporaryFolder series = new(),
            scores = new();
        Peer.Run("other_series.R", series.Root);
        Peer.Run("forecast_peers.R", [scores["peers.csv"], .. PeerScores.SeriesIn(series.Root)]);
        new PeerScores(scores["peers.csv"]).Compare(PeerScores.SeriesIn(series.Root));
    }
}
