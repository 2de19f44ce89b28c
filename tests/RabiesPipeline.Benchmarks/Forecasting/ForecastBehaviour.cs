using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Benchmarks.Forecasting;

internal sealed class OddSeries : IMeasurement
{
    public string Name => "forecast-odd";

    public string Description => "Forecasts of synthetic series that break simple methods";

    public void Run()
    {
        Console.WriteLine("| Series | Next month | Sixth month | Trend |");
        foreach (var (name, counts) in Counts.Odd)
        {
            var forecast = Forecaster.Run(Counts.Inputs(counts), null, null, 1).Result!;
            Console.WriteLine(
                $"| {name} | {Range(forecast.Ahead[0].Central90)} "
                    + $"| {Range(forecast.Ahead[^1].Central90)} | {forecast.Trend} |"
            );
        }
    }

    private static string Range(Interval range) => $"{range.Value:#,0} ({range.Low:#,0}–{range.High:#,0})";
}

internal sealed class LateReportTrends : IMeasurement
{
    private const int Sites = 100;

    public string Name => "forecast-delay";

    public string Description =>
        $"The trend called at {Sites} synthetic sites with steady transmission and late reports";

    public void Run()
    {
        Console.WriteLine("| Cases a month | Delay known from | Called falling | Called rising |");
        foreach (var mean in new[] { 5, 30 })
        {
            foreach (var evidence in Enum.GetValues<DelayEvidence>())
            {
                Print(mean, $"{evidence}", site => site.Completeness(evidence));
            }

            Print(mean, "ignored", _ => new(DelayEvidence.None, [], Provisional: false));
        }
    }

    private static void Print(int mean, string evidence, Func<LateReports, Completeness> completeness)
    {
        var trends = Replicates.Run(Sites, Environment.ProcessorCount, number =>
        {
            var site = new LateReports(mean, new Seed(1).For(number));
            return site.Forecast(completeness(site), 4096).Trend;
        });
        Console.WriteLine(
            $"| {mean} | {evidence} | {trends.Count(trend => trend < TransmissionTrend.SteadyOrUnclear)} "
                + $"| {trends.Count(trend => trend > TransmissionTrend.SteadyOrUnclear)} |"
        );
    }
}
