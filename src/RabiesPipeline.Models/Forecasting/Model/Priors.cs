namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>A quantity that wanders about a centre: x′ = centre + ρ (x − centre) + spread √(1 − ρ²) z, with ρ = exp(−1 / memory).</summary>
/// <param name="Spread">Its standard deviation at the start, and in the long run.</param>
/// <param name="Memory">In months.</param>
internal readonly record struct Wander(float Centre, float Spread, float Memory)
{
    public float Kept { get; } = (float)Math.Exp(-1.0 / Memory);

    /// <summary>The width of a uniform step with the variance of the last term. It is quicker to draw than z, and many add up alike.</summary>
    public float StepWidth { get; } = (float)(Spread * Math.Sqrt(12 * (1 - Math.Exp(-2.0 / Memory))));

    /// <summary>For the logarithm of a quantity with this median.</summary>
    public static Wander Around(double median, float spread, float memory) => new((float)Math.Log(median), spread, memory);
}

/// <summary>What the stochastic model believes before it has seen a count. One set serves every site.</summary>
internal sealed record Priors
{
    public Wander R0 { get; init; } = Wander.Around(1.2, 0.2f, 300);

    public Wander Swing { get; init; } = new(0, 0.25f, 18);

    /// <summary>Imported cases that get reported, in a month.</summary>
    public Wander Imports { get; init; } = Wander.Around(0.1, 1.5f, 120);

    public Wander Slope { get; init; } = new(0, 0.015f, 100);

    public Wander Shock { get; init; } = Wander.Around(0.08, 0.6f, 150);

    public Wander Drift { get; init; } = Wander.Around(0.05, 0.7f, 150);

    public Wander ReportSize { get; init; } = Wander.Around(50, 1, 150);

    /// <summary>k of the negative binomial number of dogs that one rabid dog infects.</summary>
    public float OffspringSize { get; init; } = 0.5f;

    /// <summary>The monthly chance of a break: a sudden and lasting change in the scale of the epidemic.</summary>
    public float BreakChance { get; init; } = 0.004f;

    /// <summary>The standard deviation of the logarithm of that change.</summary>
    public float BreakSpread { get; init; } = 1;

    /// <summary>The standard deviation of the logarithm of the starting numbers, about what the first count suggests.</summary>
    public float StartSpread { get; init; } = 1;

    public bool Seasons { get; init; } = true;
}
