namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>
/// The priors and constants of the level model. One set serves every site, and none was measured in the field. Standard
/// deviations and variances are those of the logarithm of the mean monthly cases.
/// </summary>
internal static class LevelPriors
{
    /// <summary>The standard deviation of the level at the start, about ln(first count + 0.5). Assumed.</summary>
    public const double StartLevelSd = 1;

    /// <summary>The chance that a series has no slope. Assumed.</summary>
    public const double NoSlopeChance = 0.4;

    /// <summary>The standard deviation of the slope where there is one, a month. Assumed.</summary>
    public const double SlopeSd = 0.01;

    /// <summary>The months over which the correlation of the slope with its past falls to 1/e. Assumed.</summary>
    public const double SlopeCorrelationMonths = 50;

    /// <summary>The chance that a series has no season. Assumed.</summary>
    public const double NoSeasonChance = 0.25;

    /// <summary>
    /// The standard deviation of each term of the yearly harmonic, where there is a season. The half-yearly terms have
    /// half of it. Assumed.
    /// </summary>
    public const double SeasonSd = 0.22;

    /// <summary>The months over which the correlation of the season with its past falls to 1/e. Assumed.</summary>
    public const double SeasonCorrelationMonths = 300;

    /// <summary>The chance a month of an outlier, which changes that month's count alone. Assumed.</summary>
    public const double OutlierChance = 0.01;

    /// <summary>The chance a month of a break: a sudden and lasting change of level. Assumed.</summary>
    public const double BreakChance = 0.002;

    /// <summary>The variance of a jump, which is an outlier or a break. Assumed.</summary>
    public const double JumpVariance = 1;

    /// <summary>
    /// The share of a filter's log likelihood that is kept a month later, so that a month counts half after about three
    /// years. Assumed.
    /// </summary>
    public const double ForgettingFactor = 0.98;

    /// <summary>The standard deviation of a month's lasting change of level. Lognormal. Assumed.</summary>
    public static (double Median, double LogSd) LevelStepSd => (0.03, 0.6);

    /// <summary>The standard deviation of a month's step in the fluctuation. Lognormal. Assumed.</summary>
    public static (double Median, double LogSd) FluctuationStepSd => (0.16, 0.8);

    /// <summary>The share of the fluctuation that is left a month later. Uniform. Assumed.</summary>
    public static (double Low, double High) FluctuationAutocorrelation => (0.6, 0.95);

    /// <summary>The size of the negative binomial of the cases. No unit. Lognormal. Assumed.</summary>
    public static (double Median, double LogSd) ReportSize => (30, 1.2);
}
