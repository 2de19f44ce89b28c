using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;

namespace RabiesPipeline.Benchmarks.Forecasting;

/// <summary>What <c>forecast_peers.R</c> or <c>seasonal_peers.R</c> wrote.</summary>
internal sealed class PeerScores(string file)
{
    private readonly ReferenceTable table = new(file);

    public IReadOnlyList<string> Peers =>
        [.. Enumerable.Range(0, table.Count).Select(row => table.Text(row, "model")).Distinct()];

    public static PeerScores OfRabies => new(Folders.Shared("peers/seasonal_scores.csv"));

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
        "The weighted interval score over each peer's on five real rabies series (target 0.92 of the ensemble's)";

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

internal sealed class ForecastOfRises : IMeasurement
{
    public string Name => "forecast-rises";

    public string Description =>
        "The chance of a rise against what followed, and the forecasts made just after one, on the five series";

    public void Run()
    {
        List<(double, bool)> trends = [];
        List<int> sides = [];
        foreach (var series in PeerScores.RabiesSeries.Select(PeerScores.Read))
        {
            var filter = CaseFilter.Of(series.Inputs).Result!;
            var cases = filter.Cases;
            foreach (
                var past in Backtest
                    .EachMonth(filter, Environment.ProcessorCount, month => Backtest.From(filter, month))
                    .OfType<PastForecast>()
            )
            {
                if (TrendRecord.Rose(filter, past.Origin) is { } rose)
                {
                    trends.Add((past.ChanceRising, rose));
                }

                // At least six cases in three months, at 2.5 times the rate of the year before them.
                var recent = cases.Between(past.Origin - 2, past.Origin).Total;
                if (
                    recent >= 6
                    && recent / 3.0 >= 2.5 * cases.Between(past.Origin - 14, past.Origin - 3).Counts.Average()
                )
                {
                    sides.AddRange(
                        past.Months.Where(month => filter.IsOutcome(month.Month))
                            .Select(month => Math.Sign(cases[month.Month]!.Value - month.Median))
                    );
                }
            }
        }

        var record = TrendRecord.Of(trends)!;
        Console.WriteLine("| Chance of a rise, from | Months | Mean chance | Rose |");
        foreach (var bin in record.Bins)
        {
            Console.WriteLine(
                $"| {bin.From:0%} | {bin.Forecasts} | {bin.MeanChance:0%} | {(double)bin.Rises / bin.Forecasts:0%} |"
            );
        }

        Console.WriteLine($"Brier score {record.Brier:0.000}; of the best constant, {record.ConstantBrier:0.000}");
        Console.WriteLine(
            $"After a rise, of {sides.Count} outcomes {sides.Average(side => side > 0 ? 1.0 : 0):0%} lay above the median "
                + $"and {sides.Average(side => side < 0 ? 1.0 : 0):0%} below"
        );
    }
}
