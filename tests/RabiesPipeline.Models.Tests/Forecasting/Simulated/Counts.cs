using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Forecasting.Simulated;

/// <summary>Synthetic sites that have monthly counts and nothing else.</summary>
internal static class Counts
{
    public static Month First { get; } = new(2015, 1);

    /// <summary>Series that break simple forecasters, by name.</summary>
    public static IReadOnlyDictionary<string, int?[]> Odd { get; } =
        new Dictionary<string, int?[]>
        {
            ["36 zeros"] = Flat(0, 36),
            ["two cases a year"] = [.. Enumerable.Range(0, 60).Select(month => month % 12 is 2 or 7 ? 1 : 0)],
            ["10 a month, then six not reported"] = [.. Steady(10, 48), .. new int?[6]],
            ["a first case after five years"] = [.. Flat(0, 60), 1],
            ["12 cases after five years of none"] = [.. Flat(0, 60), 12],
            ["10 a month, then 100"] = [.. Steady(10, 48), 100],
            ["10 a month, then 100 for three months"] = [.. Steady(10, 48), 100, 104, 97],
            ["10 a month, 100 once, 10 for three months"] = [.. Steady(10, 48), 100, 9, 12, 10],
            ["100 a month, then 10 for three months"] = [.. Steady(100, 48), 10, 9, 12],
            ["5,000 a month"] = Steady(5000, 48),
        };

    public static int?[] Flat(int count, int months) => [.. Enumerable.Repeat<int?>(count, months)];

    public static int?[] Steady(double mean, int months, ulong seed = 1)
    {
        var random = new Seed(seed).Stream();
        return [.. Enumerable.Range(0, months).Select(_ => random.Poisson(mean))];
    }

    /// <summary>Every month is taken as complete.</summary>
    public static ForecastInputs Inputs(params int?[] counts) =>
        new(
            new SiteData { Cases = new(First, counts) },
            new(),
            new(DelayEvidence.ReportDates, [], Provisional: false),
            new(1)
        );
}
