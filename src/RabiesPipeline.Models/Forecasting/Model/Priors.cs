using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// A quantity that wanders about a centre: x′ = centre + ρ (x − centre) + spread √(1 − ρ²) z, with ρ = exp(−1 /
/// memory).
/// </summary>
/// <param name="Spread">Its standard deviation at the start, and in the long run.</param>
/// <param name="Memory">In months.</param>
internal readonly record struct Wander(float Centre, float Spread, float Memory)
{
    public float Kept { get; } = (float)Math.Exp(-1.0 / Memory);

    /// <summary>
    /// The width of a uniform step with the variance of the last term. It is quicker to draw than z, and many add up
    /// alike.
    /// </summary>
    public float StepWidth { get; } = (float)(Spread * Math.Sqrt(12 * (1 - Math.Exp(-2.0 / Memory))));

    /// <summary>For the logarithm of a quantity with this median.</summary>
    public static Wander Around(double median, float spread, float memory) =>
        new((float)Math.Log(median), spread, memory);

    /// <summary>For the logarithm of a quantity that is known. It may be zero.</summary>
    public static Wander Fixed(double value) => Around(Math.Max(value, 1e-12), 0, 1);
}

/// <summary>What the stochastic model believes before it has seen a count. One set serves every site.</summary>
internal sealed record Priors
{
    // A month's. With none at all, a model that had lost rabies could not follow its return.
    private const double FewestImports = 0.01;

    /// <summary>
    /// Dog rabies can spread wherever no dog is immune, so a long decline is never put down to an R₀ under 1.
    /// </summary>
    public float LeastR0 { get; init; } = 1;

    /// <summary>R₀ has the median 1.3, and is between 1.06 and 2.4 in 95 sites of 100.</summary>
    public Wander ExcessR0 { get; init; } = Wander.Around(0.3, 0.8f, 300);

    /// <summary>The reach of vaccination has the median 0.85.</summary>
    public Wander Gaps { get; init; } = Wander.Around(0.16, 1, 36);

    public Wander Swing { get; init; } = new(0, 0.25f, 18);

    /// <summary>
    /// Rabid dogs that arrive in a month. A wide prior would explain any steady series by imports, and so make
    /// vaccination look idle.
    /// </summary>
    public Wander Imports { get; init; } = Wander.Around(0.5, 1, 120);

    public Wander Slope { get; init; } = new(0, 0.015f, 100);

    public Wander Shock { get; init; } = Wander.Around(0.08, 0.6f, 150);

    public Wander Drift { get; init; } = Wander.Around(0.05, 0.7f, 150);

    public Wander ReportSize { get; init; } = Wander.Around(50, 1, 150);

    /// <summary>k of the negative binomial number of dogs that one rabid dog infects.</summary>
    public float OffspringSize { get; init; } = 0.5f;

    /// <summary>The monthly chance of a break: a sudden and lasting change in the scale of the epidemic.</summary>
    public float BreakChance { get; init; } = 0.004f;

    /// <summary>The logarithm of that change has a Laplace distribution of this scale.</summary>
    public float BreakScale { get; init; } = 0.7f;

    /// <summary>
    /// The share of particles that the filter steers into a break of the size that a count suggests. It changes no
    /// expectation.
    /// </summary>
    public float SteeredShare { get; init; } = 0.03f;

    /// <summary>
    /// The chance that a month's count is geometric about its mean, as after a lost or doubled batch of reports.
    /// </summary>
    public float OutlierChance { get; init; } = 0.005f;

    /// <summary>
    /// The standard deviation of the logarithm of the starting numbers, about what the first count suggests.
    /// </summary>
    public float StartSpread { get; init; } = 1;

    public bool Seasons { get; init; } = true;

    /// <summary>A value that the site sets is fixed, and a prior that it sets replaces ours.</summary>
    public Priors For(SiteParameters site)
    {
        var r0 = site switch
        {
            { R0: { } value } => Wander.Fixed(value),
            { R0PriorMedian: null, R0PriorLogSd: null } => (Wander?)null,
            _ => Wander.Around(site.R0PriorMedian ?? 1.3, (float)(site.R0PriorLogSd ?? 0.2), ExcessR0.Memory),
        };
        return this with
        {
            LeastR0 = r0 is null ? LeastR0 : 0,
            ExcessR0 = r0 ?? ExcessR0,
            Imports = site.ImportsPerYear is { } imports
                ? Wander.Fixed(Math.Max(imports / 12, FewestImports))
                : Imports,
        };
    }
}
