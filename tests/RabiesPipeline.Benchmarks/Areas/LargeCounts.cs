using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Tests.Areas.Simulated;
using RabiesPipeline.Statistics.Scoring;

namespace RabiesPipeline.Benchmarks.Areas;

internal sealed class LargeCounts : IMeasurement
{
    public string Name => "areas-large-counts";

    public string Description => "the forecast by area on synthetic panels with tens of cases a month in an area";

    public void Run()
    {
        Score(
            "steady",
            new()
            {
                Introductions = 24,
                Spread = 0,
                Size = 50,
            }
        );
        Score(
            "some spread",
            new()
            {
                Introductions = 12,
                Spread = 0.5,
                Size = 15,
            }
        );
        Score(
            "outbreaks",
            new()
            {
                Introductions = 6,
                Spread = 0.75,
                Size = 4,
            }
        );
    }

    private static void Score(string name, SyntheticPanel design)
    {
        var data = design.Draw(1);
        var inputs = new ForecastInputs(data, new(), new(DelayEvidence.None, [], Provisional: false), new(1));
        var months = (
            from made in AreaBacktest.Run(inputs, RealPanel.Every, Environment.ProcessorCount).Result!.Forecasts
            from area in data.Areas.Zip(made.Areas)
            let baseline = BaselineForecast.Quantiles(area.First.Cases, made.Origin)
            from month in area.Second.Quantiles.Index()
            let cases = area.First.Cases[made.Origin + month.Index + 1]
            where cases is not null
            select (
                Ours: IntervalScore.Weighted(MonthForecast.Levels, month.Item, cases.Value),
                Baseline: IntervalScore.Weighted(MonthForecast.Levels, baseline, cases.Value),
                Inside: MonthForecast.Central90Of(month.Item).Contains(cases.Value) ? 1.0 : 0
            )
        ).ToList();
        Console.WriteLine(
            $"{name, -12} busiest area {data.Areas.Max(area => area.Cases.Counts.Average()):0} a month: "
                + $"{months.Sum(month => month.Ours) / months.Sum(month => month.Baseline):0.000} of the baseline's score, "
                + $"{months.Average(month => month.Inside):0%} inside the 90% range"
        );
    }
}
