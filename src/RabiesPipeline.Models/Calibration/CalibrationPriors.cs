namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// The priors and bounds with which the SEIV equations are fitted. None was measured in the field: the field values are
/// in <see cref="Seiv.SeivDefaults"/>, and the prior for R₀ is <see cref="Facts.R0Prior"/>. A prior with a median is
/// lognormal.
/// </summary>
internal static class CalibrationPriors
{
    /// <summary>The lowest R₀ that least squares tries. No unit. Assumed.</summary>
    public const double LowestR0 = 0.1;

    /// <summary>The highest R₀ of any fit. No unit. Assumed.</summary>
    public const double HighestR0 = 20;

    /// <summary>
    /// The correlation of ln R₀ from one window of 72 months to the next. Assumed: earlier windows can then narrow the
    /// prior to 60% of its width, and no further.
    /// </summary>
    public const double R0Autocorrelation = 0.8;

    /// <summary>The median of the imports, in exposed dogs a year. Assumed.</summary>
    public const double ImportsPerYearMedian = 12;

    /// <summary>The median size of the negative binomial of the cases. No unit. Assumed.</summary>
    public const double ReportSizeMedian = 20;

    /// <summary>The median of φ, the process noise. No unit. Assumed: 1 is whole dogs at constant rates.</summary>
    public const double ProcessNoiseMedian = 1;

    /// <summary>
    /// The log-sd of the three priors above. Assumed: a factor of 50 either way only keeps the search among sensible
    /// numbers.
    /// </summary>
    public const double VagueLogSd = 2;

    /// <summary>
    /// P at the start: the variance of the true prevalence over the equations' own. No unit. Assumed, and wide, so that
    /// the first months' counts decide the starting prevalence.
    /// </summary>
    public const double StartingVariance = 1;

    /// <summary>
    /// Cases added to a recent count where there is too little to fit. This is Jeffreys' prior for a Poisson rate, so
    /// months without a case still allow for unreported ones.
    /// </summary>
    public const double PriorCases = 0.5;

    /// <summary>The least share of rabid dogs that are imports, where there is too little to fit. Assumed.</summary>
    public const double LeastImportedShare = 0.1;

    /// <summary>The most that a programme reaches by its doses, as a share of dogs a year. Assumed.</summary>
    public const double CoverageCap = 0.95;
}
