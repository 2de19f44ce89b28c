using MathNet.Numerics.Statistics;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Scoring;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Backtests;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Benchmarks.Forecasting;

internal sealed class ForecastDesigns : IMeasurement
{
    private static readonly (string Name, Func<int[], int[]> Quantiles)[] Pools =
    [
        ("As shipped", draws => MonthForecast.QuantilesOf(draws)),
        ("Pool not narrowed", draws => MonthForecast.QuantilesOf(draws, 1)),
        ("SEIV model alone", draws => MonthForecast.QuantilesOf(draws[..(draws.Length / 2)], 1)),
        ("Means model alone", draws => MonthForecast.QuantilesOf(draws[(draws.Length / 2)..(7 * draws.Length / 8)], 1)),
        ("Level model alone", draws => MonthForecast.QuantilesOf(draws[(7 * draws.Length / 8)..], 1)),
    ];

    private static readonly (string Name, Func<ForecastInputs, ForecastInputs> Change)[] Changes =
    [
        ("No seasons", inputs => inputs with { Priors = new() { Seasons = false } }),
        ("SEIV without the fluctuation", inputs => inputs with { Priors = new() { Fluctuation = default } }),
        ("4,096 particles", inputs => inputs with { Particles = 4096 }),
        ("Another seed", inputs => inputs with { Seed = new(2) }),
    ];

    public string Name => "forecast-designs";

    public string Description =>
        "Each part of the forecast taken away in turn: the score over that of the peers' ensemble";

    public void Run()
    {
        var series = Array.ConvertAll(PeerScores.RabiesSeries, PeerScores.Read);
        Console.WriteLine($"| Design | {string.Join(" | ", series.Select(each => each.Name))} | Geometric mean |");
        Print(series, inputs => inputs, Pools);
        foreach (var (name, change) in Changes)
        {
            Print(series, change, [(name, Pools[0].Quantiles)]);
        }
    }

    private static void Print(
        BacktestSubject[] series,
        Func<ForecastInputs, ForecastInputs> change,
        (string Name, Func<int[], int[]> Quantiles)[] pools
    )
    {
        var peers = PeerScores.OfRabies;
        var ratios = Replicates.Run(series.Length, Environment.ProcessorCount, i =>
        {
            var filter = CaseFilter.Of(change(series[i].Inputs)).Result!;
            var scores = (
                from origin in filter.Run().Skip(Backtest.FirstOrigin - 1)
                from month in filter.Project(origin, MonthForecast.MaxHorizon).Index()
                let outcome = filter.Cases[origin.Month + month.Index + 1]
                where outcome is not null
                select Array.ConvertAll(pools, pool =>
                    IntervalScore.Weighted(MonthForecast.Levels, pool.Quantiles(month.Item), outcome.Value)
                )
            ).ToArray();
            return pools
                .Select((_, pool) => scores.Average(score => score[pool]) / peers.Of(series[i].Name, "ensemble"))
                .ToArray();
        });
        foreach (var (pool, (name, _)) in pools.Index())
        {
            Console.WriteLine(
                $"| {name} | {PeerScores.Cells(ratios.Select(row => row[pool]))} "
                    + $"| {ratios.Select(row => row[pool]).GeometricMean():0.000} |"
            );
        }
    }
}

internal sealed class ForecastOnSites : IMeasurement
{
    public string Name => "forecast-sites";

    public string Description => "The three real sites, backtested with their campaigns and without";

    public void Run()
    {
        Console.WriteLine("| Site | WIS | Without campaigns | Baseline | Inside 90% |");
        foreach (var name in new[] { "arequipa", "pemba", "serengeti" })
        {
            var inputs = BacktestSubject
                .OfSite(new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}")), DateTimeOffset.UtcNow)
                .Inputs;
            var with = Scores(inputs);
            var without = Scores(inputs with { Data = inputs.Data with { Campaigns = [], Survey = [] } });
            Console.WriteLine(
                $"| {name} | {with.Score:0.000} | {without.Score:0.000} "
                    + $"| {with.BaselineScore:0.000} | {with.Inside90:0.0%} |"
            );
        }
    }

    private static ForecastScores Scores(ForecastInputs inputs) =>
        Backtest.Run(inputs, Environment.ProcessorCount).Result!.TrackRecord!.Overall;
}
