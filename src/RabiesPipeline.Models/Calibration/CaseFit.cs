namespace RabiesPipeline.Models.Calibration;

public enum FitMethod
{
    /// <summary>From one exposed dog on the day given as <c>introduced</c>.</summary>
    LeastSquares,

    /// <summary>
    /// The negative-binomial likelihood of the last 72 months, with a prior for R₀. Each month is expected from those
    /// before it.
    /// </summary>
    NegativeBinomial,
}

/// <summary>
/// How the SEIV model was fitted to the monthly cases, and how well. Each flag that is set has its warning in the
/// result.
/// </summary>
public sealed record CaseFit
{
    public required FitMethod Method { get; init; }

    /// <summary>
    /// The reported cases that the model expects in each month of the fit. The interval is that of the expectation, not
    /// of a count.
    /// </summary>
    public required IReadOnlyList<MonthEstimate> Curve { get; init; }

    /// <summary>How many of those months were reported.</summary>
    public required int Months { get; init; }

    public required double SumOfSquares { get; init; }

    /// <summary>
    /// The sum of squares about the mean of the same months or, for <see cref="FitMethod.NegativeBinomial"/>, of the
    /// months before each.
    /// </summary>
    public required double FlatSumOfSquares { get; init; }

    /// <summary>The curve is further from the cases than their mean is.</summary>
    public bool IsPoor { get; init; }

    /// <summary>R₀ lies at an end of the range searched.</summary>
    public bool IsOnBound { get; init; }

    /// <summary>The interval of R₀ is nearly as wide as its prior's.</summary>
    public bool AddsLittleToPrior { get; init; }

    /// <summary>
    /// R₀ before these months are seen: the set prior, updated by any earlier history. Null for least squares or a
    /// fixed R₀.
    /// </summary>
    public Parameter? Prior { get; init; }

    /// <summary>
    /// Least squares only: the curve misses the cases in long runs, so its interval for R₀ is too narrow.
    /// </summary>
    public bool MissesInRuns { get; init; }

    /// <summary>
    /// Beside a least-squares fit that is poor or misses in runs: R₀ by the likelihood, which allows for chance and
    /// imports.
    /// </summary>
    public Parameter? R0WithChance { get; init; }
}
