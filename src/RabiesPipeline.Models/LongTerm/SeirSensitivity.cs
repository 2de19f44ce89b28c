using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sensitivity;

namespace RabiesPipeline.Models.LongTerm;

/// <summary>The span over which one value is sampled: evenly, or evenly in its logarithm.</summary>
public sealed record ParameterRange(SeirParameter Parameter, double Low, double High, bool Logarithmic = false)
{
    internal double At(double share) => Logarithmic ? Low * Math.Pow(High / Low, share) : double.Lerp(Low, High, share);
}

/// <summary>
/// One value's partial rank correlations with R₀, I* and σE*. Null where that output hardly ever varies.
/// </summary>
public sealed record SeirPull(
    SeirParameter Parameter,
    PartialCorrelation? OnR0,
    PartialCorrelation? OnRabid,
    PartialCorrelation? OnYearlyCases
);

/// <summary>How strongly each value affects R₀ and the long-run level of rabies, over a Latin hypercube.</summary>
/// <param name="Pulls">In the order of the ranges.</param>
/// <param name="EndemicShare">The share of samples in which rabies lasts.</param>
public sealed record SeirSensitivity(IReadOnlyList<SeirPull> Pulls, double EndemicShare)
{
    // With fewer endemic samples than this share, the level's ranks are nearly all ties.
    private const double LeastEndemicShare = 0.05;

    /// <param name="held">Gives the values that have no range.</param>
    public static SeirSensitivity Of(SeirParameters held, IReadOnlyList<ParameterRange> ranges, int points, Seed seed)
    {
        var columns = ranges
            .Select(range => Array.ConvertAll(LatinHypercube.Column(points, seed.For((int)range.Parameter)), range.At))
            .ToArray();
        var r0 = new double[points];
        var rabid = new double[points];
        var cases = new double[points];
        for (var i = 0; i < points; i++)
        {
            var sample = held;
            for (var j = 0; j < columns.Length; j++)
            {
                sample = sample.With(ranges[j].Parameter, columns[j][i]);
            }

            var state = sample.LongRun();
            r0[i] = sample.R0();
            rabid[i] = state.Rabid;
            cases[i] = sample.OnsetRate * state.Exposed;
        }

        var endemicShare = (double)rabid.Count(level => level > 0) / points;
        var correlation = new PartialRankCorrelation(columns);
        var onR0 = correlation.With(r0);
        var (onRabid, onCases) =
            endemicShare < LeastEndemicShare ? (null, null) : (correlation.With(rabid), correlation.With(cases));
        return new(
            [.. ranges.Select((range, j) => new SeirPull(range.Parameter, onR0?[j], onRabid?[j], onCases?[j]))],
            endemicShare
        );
    }
}
