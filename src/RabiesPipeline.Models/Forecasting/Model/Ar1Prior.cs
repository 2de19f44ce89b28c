namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>
/// The prior of a quantity that changes from month to month as a first-order autoregression. It starts normal, and then
/// x′ = mean + ρ (x − mean) + sd √(1 − ρ²) u, where ρ = exp(−1 / correlation months) and u has mean 0 and variance 1.
/// </summary>
/// <param name="Sd">The standard deviation of x at the start, and in the long run.</param>
/// <param name="CorrelationMonths">The time over which the correlation of x with its past falls to 1/e.</param>
internal readonly record struct Ar1Prior(float Mean, float Sd, float CorrelationMonths)
{
    /// <summary>ρ.</summary>
    public float Autocorrelation { get; } = (float)Math.Exp(-1.0 / CorrelationMonths);

    /// <summary>
    /// The width of the range of sd √(1 − ρ²) u. The draw u is uniform, which is quicker than normal, and the sum of
    /// many steps is nearly normal all the same.
    /// </summary>
    public float StepWidth { get; } = (float)(Sd * Math.Sqrt(12 * (1 - Math.Exp(-2.0 / CorrelationMonths))));

    /// <summary>For the logarithm of a quantity with this median.</summary>
    public static Ar1Prior Lognormal(double median, float logSd, float months) =>
        new((float)Math.Log(median), logSd, months);

    /// <summary>For the logarithm of a quantity that is known. It may be zero.</summary>
    public static Ar1Prior Fixed(double value) => Lognormal(Math.Max(value, 1e-12), 0, 1);
}
