namespace RabiesPipeline.Statistics.Regression;

public enum Family
{
    Poisson,

    /// <summary>Variance μ + μ²/θ, with θ estimated.</summary>
    NegativeBinomial,
    Probit,
    Logit,
}

/// <summary>The residual that feeds GLARMA's recursion.</summary>
public enum ResidualKind
{
    /// <summary>(y − μ) over the standard deviation.</summary>
    Pearson,

    /// <summary>(y − μ) / μ, in both count families.</summary>
    Score,
}

/// <summary>
/// A regression with an intercept, and its data. A row with a null anywhere is left out of the likelihood but keeps its
/// place in time, so the lags of a GLARMA model still count rows of the table.
/// </summary>
/// <param name="Response">Whole numbers from 0 for a count family; 0 or 1 for probit and logit.</param>
/// <param name="Terms">One column for each term, as long as the response.</param>
public sealed record RegressionModel(
    Family Family,
    IReadOnlyList<double?> Response,
    IReadOnlyList<IReadOnlyList<double?>> Terms
)
{
    /// <summary>Positive numbers whose logarithm enters the predictor with coefficient 1.</summary>
    public IReadOnlyList<double?>? Exposure { get; init; }

    /// <summary>A count at or above this is known only to be that large. Poisson without lags only.</summary>
    public int? CensorAbove { get; init; }

    /// <summary>A count at or below this is known only to be that small. Poisson without lags only.</summary>
    public int? CensorBelow { get; init; }

    /// <summary>Autoregressive lags. Any lag makes the model a GLARMA one, which needs a count family.</summary>
    public IReadOnlyList<int> ArLags { get; init; } = [];

    /// <summary>Moving-average lags.</summary>
    public IReadOnlyList<int> MaLags { get; init; } = [];

    public ResidualKind Residuals { get; init; }

    /// <summary>How many identical observations each row stands for. Default 1.</summary>
    public IReadOnlyList<int>? Copies { get; init; }

    public bool IsCount => Family is Family.Poisson or Family.NegativeBinomial;

    public bool IsCensored => CensorAbove is not null || CensorBelow is not null;

    public int LagCount => ArLags.Count + MaLags.Count;

    /// <summary>
    /// What is wrong with the choice of family, limits and lags, as a sentence. Null where they go together.
    /// </summary>
    public string? Conflict() =>
        this switch
        {
            { IsCensored: true, Family: not Family.Poisson } => "Censoring needs the Poisson family.",
            { IsCensored: true, LagCount: > 0 } => "A model cannot have both censoring and lags.",
            { IsCount: false, LagCount: > 0 } => "Lags need the Poisson or the negative-binomial family.",
            { CensorAbove: < 1 } => $"The upper censoring limit is {CensorAbove}; it must be at least 1.",
            { CensorBelow: < 0 } => $"The lower censoring limit is {CensorBelow}; it must be at least 0.",
            _ when CensorBelow >= CensorAbove =>
                $"The lower censoring limit, {CensorBelow}, must be below the upper one, {CensorAbove}.",
            _ when ArLags.Concat(MaLags).Any(lag => lag < 1) => "A lag must be at least 1.",
            _ when ArLags.Distinct().Count() + MaLags.Distinct().Count() < LagCount => "A lag is listed twice.",
            _ => null,
        };

    /// <summary>Whether the family can have this response.</summary>
    public bool Allows(double response) => IsCount ? response >= 0 && double.IsInteger(response) : response is 0 or 1;

    internal int[] CompleteRows() =>
        [
            .. Enumerable
                .Range(0, Response.Count)
                .Where(row =>
                    Response[row] is not null
                    && (Exposure is null || Exposure[row] is not null)
                    && Terms.All(term => term[row] is not null)
                ),
        ];

    /// <summary>
    /// The way in which a row's likelihood rises for ever with its predictor: +1, −1, or 0 where it has a peak.
    /// </summary>
    internal int OpenSide(int row) =>
        Response[row] switch
        {
            var y when y >= (IsCount ? CensorAbove : 1) => 1,
            var y when y <= (CensorBelow ?? 0) => -1,
            _ => 0,
        };
}
