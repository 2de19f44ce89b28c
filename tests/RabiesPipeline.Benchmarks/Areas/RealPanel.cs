using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Areas;

/// <summary>A site under <c>../shared/panels</c>, with the scores that <c>area_peers.R</c> recorded for it.</summary>
internal sealed class RealPanel
{
    /// <summary>The months between the origins of the peers' protocol.</summary>
    public const int Every = 3;

    private readonly string[][] peers;

    public RealPanel(string name)
    {
        Name = name;
        Inputs = BacktestSubject.OfSite(new Home(Folders.Repository).Load(Folder), DateTimeOffset.UtcNow).Inputs;
        Panel = new(Inputs.Data, Inputs.Completeness);
        peers =
        [
            .. File.ReadLines(Folders.Shared("peers/area_scores.csv"))
                .Select(line => line.Split(','))
                .Where(row => row[0] == name),
        ];
    }

    public static IReadOnlyList<string> Names { get; } =
    ["serengeti", "pemba", "israel", "mexico", "guatemala", "dominican_republic"];

    public string Name { get; }

    public string Folder => Folders.Shared($"panels/{Name}");

    public ForecastInputs Inputs { get; }

    public AreaPanel Panel { get; }

    public IReadOnlyList<MonthForecast> Site =>
        field ??= [.. Backtest.FromEvery(Every, Inputs, Environment.ProcessorCount).Result!.Forecasts];

    public double PeerForecasts => Number(peers[0][3]);

    public double BestPeerScore => peers.Min(row => Number(row[4]));

    public double Hhh4Seconds => Number(peers.Single(row => row[1] == "hhh4")[7]);

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
