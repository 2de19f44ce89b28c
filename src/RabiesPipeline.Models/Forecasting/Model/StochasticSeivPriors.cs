using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// The priors and constants of the stochastic model, with the symbols of <see cref="ScalarSeiv"/>. One set serves every
/// site. None was measured in the field: the field values that the model uses (incubation, survival, immunity and the
/// reported share) are the site's own, or else <see cref="Seiv.SeivDefaults"/>.
/// </summary>
internal sealed record StochasticSeivPriors
{
    /// <summary>
    /// The least ln K, with K in dogs. Assumed, so that years without a case never rule out a new outbreak.
    /// </summary>
    public const float LeastLogSaturation = 3;

    /// <summary>The least r. No unit. Assumed.</summary>
    public const float LeastReportSize = 0.5f;

    /// <summary>
    /// Cases a month added to the mean in the likelihood. Assumed, so that a case is never impossible where no particle
    /// has a rabid dog.
    /// </summary>
    public const float BackgroundCases = 1e-4f;

    /// <summary>The median K at the start, as a multiple of the dogs then infected. Assumed.</summary>
    public const float StartSaturationRatio = 3;

    /// <summary>
    /// The least m that a site can set, in dogs a month. Assumed: with none, a model that had lost rabies could not
    /// follow its return.
    /// </summary>
    private const double FewestImports = 0.01;

    /// <summary>The months over which R₀ drifts. Assumed.</summary>
    private const float R0Months = 300;

    /// <summary>R₀. No unit. Every model has this prior.</summary>
    public Ar1Prior R0 { get; init; } = Drifting(R0Prior.Default);

    /// <summary>
    /// −ln h. No unit. Assumed: the reach h has the median 0.85, and is under 0.5 a sixth of the time.
    /// </summary>
    public Ar1Prior MinusLogReach { get; init; } = Ar1Prior.Lognormal(median: 0.16, logSd: 1.5f, months: 36);

    /// <summary>τ, the change in ln K a month. Assumed.</summary>
    public Ar1Prior SaturationTrend { get; init; } = new(Mean: 0, Sd: 0.015f, CorrelationMonths: 100);

    /// <summary>f, a change in ln R that lasts about a year. Assumed.</summary>
    public Ar1Prior Fluctuation { get; init; } = new(Mean: 0, Sd: 0.3f, CorrelationMonths: 12);

    /// <summary>
    /// m, in rabid dogs a month. Assumed, and narrow: a wide prior would explain any steady series by imports, and
    /// vaccination would seem to have no effect.
    /// </summary>
    public Ar1Prior Imports { get; init; } = Ar1Prior.Lognormal(median: 0.5, logSd: 1, months: 120);

    /// <summary>σ, the standard deviation of a month's noise in ln R. Assumed.</summary>
    public Ar1Prior NoiseSd { get; init; } = Ar1Prior.Lognormal(median: 0.08, logSd: 0.6f, months: 150);

    /// <summary>ω, the standard deviation of a month's step in ln K. Assumed.</summary>
    public Ar1Prior SaturationStepSd { get; init; } = Ar1Prior.Lognormal(median: 0.07, logSd: 0.7f, months: 150);

    /// <summary>r − <see cref="LeastReportSize"/>. No unit. Assumed.</summary>
    public Ar1Prior ExcessReportSize { get; init; } = Ar1Prior.Lognormal(median: 100, logSd: 1, months: 150);

    /// <summary>
    /// k, the size of the negative binomial number of dogs that one rabid dog infects. No unit. Assumed.
    /// </summary>
    public float OffspringSize { get; init; } = 0.5f;

    /// <summary>The chance a month of a break: a sudden and lasting change in X and K. Assumed.</summary>
    public float BreakChance { get; init; } = 0.004f;

    /// <summary>The scale of the Laplace distribution of b, the logarithm of that change. Assumed.</summary>
    public float BreakScale { get; init; } = 0.7f;

    /// <summary>
    /// The chance a month that the count is an outlier, as after a lost or doubled batch of reports. Assumed.
    /// </summary>
    public float OutlierChance { get; init; } = 0.005f;

    /// <summary>The log-sd of X and K at the start, about what the first count suggests. Assumed.</summary>
    public float StartLogSd { get; init; } = 1;

    /// <summary>
    /// The share of particles for which the filter proposes a break that fits the month's count. It belongs to the
    /// filter and not to the model, and changes no expectation.
    /// </summary>
    public float ProposedShare { get; init; } = 0.03f;

    /// <summary>Whether a season is fitted.</summary>
    public bool Seasons { get; init; } = true;

    /// <summary>A value that the site sets is fixed, and a prior that it sets replaces ours.</summary>
    public StochasticSeivPriors For(SiteParameters site) =>
        this with
        {
            R0 = site.R0 is { } r0 ? Ar1Prior.Fixed(r0) : Drifting(R0Prior.Of(site)),
            Imports = site.ImportsPerYear is { } imports
                ? Ar1Prior.Fixed(Math.Max(imports / 12, FewestImports))
                : Imports,
        };

    private static Ar1Prior Drifting(R0Prior prior) => Ar1Prior.Lognormal(prior.Median, (float)prior.LogSd, R0Months);
}
