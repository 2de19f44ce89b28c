using System.Globalization;
using BenchmarkDotNet.Attributes;
using RabiesPipeline.Benchmarks.Harness;
using RabiesPipeline.Statistics.Outbreaks;
using RabiesPipeline.Statistics.Regression;
using RabiesPipeline.Testing;

namespace RabiesPipeline.Benchmarks.Regression;

internal sealed class RegressionSpeed : IMeasurement
{
    public string Name => "regression-speed";

    public string Description =>
        "A 150-month negative-binomial GLARMA fit, and Farrington beside R's farringtonFlexible.";

    public void Run()
    {
        var timing = Timing.Of<RegressionBenchmarks>();
        var peer = Array.ConvertAll(
            Peer.Run("farrington_peer.R", RegressionBenchmarks.FarringtonTable)
                .Output.Split(' ', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            number => double.Parse(number, CultureInfo.InvariantCulture)
        );
        var ours = timing[nameof(RegressionBenchmarks.Bounds)];
        var bounds = new RegressionBenchmarks().Bounds();

        Console.WriteLine(
            $"GLARMA, 4 terms, AR 1, with standard errors:          {timing[nameof(RegressionBenchmarks.OneLag)]:0.00} ms (target 5)"
        );
        Console.WriteLine(
            $"GLARMA, 4 terms, AR 1 and MA 2, with standard errors: {timing[nameof(RegressionBenchmarks.TwoLags)]:0.00} ms"
        );
        Console.WriteLine(
            $"Farrington, {bounds.Length} months: {ours:0.00} ms, R {peer[0]:0} ms, {peer[0] / ours:0} times faster (target 20)"
        );
        Console.WriteLine(
            $"Upper bounds equal to R's: {bounds.Zip(peer.Skip(1)).Count(pair => pair.First == pair.Second)} of {bounds.Length}"
        );
    }
}

/// <summary>
/// Each fit starts from the raw columns, so it includes the checks for separation and the two simpler fits that start
/// it.
/// </summary>
public class RegressionBenchmarks
{
    internal static readonly string FarringtonTable = Folders.Fixture("statistics/farrington/synthetic_rabies.csv");

    private readonly int?[] cases =
    [
        .. new ReferenceTable(FarringtonTable).Numbers("cases").Select(count => (int?)count),
    ];
    private readonly RegressionModel model;

    public RegressionBenchmarks()
    {
        var table = new ReferenceTable(Folders.Fixture("statistics/glarma/synthetic_rabies_negbin_pearson_ar1.csv"));
        double?[] Column(string header) => [.. table.Numbers(header).Cast<double?>()];
        model = new(
            Family.NegativeBinomial,
            Column("cases"),
            [
                Column("vaccination_effort"),
                Column("castrated_dogs"),
                Column("impounded_dogs"),
                Column("precipitation_mm"),
            ]
        )
        {
            ArLags = [1],
        };
    }

    [Benchmark]
    public Estimate OneLag() => Regressions.Fit(model).Fit!.With(ErrorKind.Observed).Lags[0];

    [Benchmark]
    public Estimate TwoLags() => Regressions.Fit(model with { MaLags = [2] }).Fit!.With(ErrorKind.Observed).Lags[1];

    [Benchmark]
    public double?[] Bounds() =>
        [.. Enumerable.Range(61, cases.Length - 61).Select(month => Farrington.Check(cases, month, new())?.UpperBound)];
}
