namespace RabiesPipeline.Statistics.Outbreaks;

public enum ThresholdMethod
{
    /// <summary>A quantile of the negative binomial with the fitted mean and dispersion (Noufaily 2013).</summary>
    NegativeBinomial,

    /// <summary>
    /// A normal limit on the 2/3 power of the count, which allows for the error of the mean (Farrington 1996).
    /// </summary>
    Delta,
}

/// <summary>
/// The improved Farrington method's choices, for monthly counts. The letters are those of R's
/// <c>farringtonFlexible</c>.
/// </summary>
public sealed record FarringtonSettings
{
    /// <summary>b.</summary>
    public int YearsBack { get; init; } = 5;

    /// <summary>
    /// w: the months on each side of the same month in earlier years that share its level. At most 5.
    /// </summary>
    public int HalfWindow { get; init; } = 1;

    /// <summary>
    /// noPeriods: the seasonal levels, the month's own included. With 1, the months between the windows are not used.
    /// </summary>
    public int Seasons { get; init; } = 4;

    /// <summary>
    /// The months before the one tested that are kept out of its baseline, so that an outbreak does not hide itself.
    /// </summary>
    public int RecentMonthsLeftOut { get; init; } = 6;

    /// <summary>Baseline months whose Anscombe residual is above this count for less, as past outbreaks.</summary>
    public double OutbreakResidual { get; init; } = 2.58;

    public bool Trend { get; init; } = true;

    /// <summary>The trend is kept only if its p-value is below this.</summary>
    public double TrendLevel { get; init; } = 1;

    public ThresholdMethod Method { get; init; }

    /// <summary>α: the chance, under the fitted model, that a count passes the threshold.</summary>
    public double Level { get; init; } = 0.01;

    /// <summary>
    /// No month is tested unless it and those before it, <see cref="FewestCasesMonths"/> in all, hold this many cases.
    /// </summary>
    public int FewestCases { get; init; }

    public int FewestCasesMonths { get; init; } = 1;
}
