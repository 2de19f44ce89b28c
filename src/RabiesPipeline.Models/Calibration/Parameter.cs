using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Calibration;

public enum ParameterSource
{
    Estimated,
    Fixed,
    Default,
}

/// <summary>A model parameter with its 95% interval, which has no width for a fixed value.</summary>
/// <param name="Records">How many records (or months) an estimate rests on.</param>
public sealed record Parameter(double Value, double Low, double High, ParameterSource Source, int? Records = null)
{
    /// <summary>The 97.5% point of the standard normal.</summary>
    internal const double Z = 1.959963984540054;

    internal bool IsUncertain => High > Low;

    /// <summary>The standard deviation of the lognormal whose 95% interval is as wide as this one.</summary>
    internal double LogSd => IsUncertain ? Math.Log(High / Low) / (2 * Z) : 0;

    /// <summary>The value that is set, or else the default. Neither has a width.</summary>
    internal static Parameter Given(double? set, double fallback) =>
        new(
            set ?? fallback,
            set ?? fallback,
            set ?? fallback,
            set is null ? ParameterSource.Default : ParameterSource.Fixed
        );

    internal static Parameter Lognormal(double median, double logSd, ParameterSource source, int? records = null) =>
        new(median, median * Math.Exp(-Z * logSd), median * Math.Exp(Z * logSd), source, records);

    /// <summary>The median and central 95% of the draws.</summary>
    internal static Parameter OfDraws(IEnumerable<double> draws, int records)
    {
        var (median, low, high) = Interval.OfDraws(draws, 0.95);
        return new(median, low, high, ParameterSource.Estimated, records);
    }

    /// <summary>The value that many standard deviations up that lognormal.</summary>
    internal double At(double deviations) => Value * Math.Exp(LogSd * deviations);

    /// <summary>A duration as a rate.</summary>
    internal Parameter Inverse() => this with { Value = 1 / Value, Low = 1 / High, High = 1 / Low };
}
