using RabiesPipeline.Statistics.Regression;

namespace RabiesPipeline.Workflow.Regress;

/// <summary>
/// What <c>rabies regress</c> prints, under the names of its JSON. The lists run parallel to <see cref="Names"/>, and
/// hold null for a term that has no estimate.
/// </summary>
public sealed record RegressReport
{
    /// <summary>
    /// The family that was fitted, as <c>--family</c> writes it. A note says where it is not the one asked for.
    /// </summary>
    public required string Family { get; init; }

    /// <summary>The fitted model in words.</summary>
    public required string Model { get; init; }

    public required long Observations { get; init; }

    /// <summary>The intercept, the terms, the AR lags and the MA lags.</summary>
    public required IReadOnlyList<string> Names { get; init; }

    public required IReadOnlyList<double?> Coefficients { get; init; }

    /// <summary>From the observed information, in all the parameters together.</summary>
    public required IReadOnlyList<double?> StandardErrors { get; init; }

    public required IReadOnlyList<double?> PValues { get; init; }

    /// <summary>The sandwich, with no small-sample factor (HC0).</summary>
    public required IReadOnlyList<double?> RobustStandardErrors { get; init; }

    public required IReadOnlyList<double?> RobustPValues { get; init; }

    /// <summary>Averaged over the rows. Only a term has one.</summary>
    public required IReadOnlyList<double?> MarginalEffects { get; init; }

    public required IReadOnlyList<double?> MarginalEffectErrors { get; init; }

    public required IReadOnlyList<double?> RobustMarginalEffectErrors { get; init; }

    /// <summary>The negative binomial's variance is μ + μ²/θ. Null in the other families.</summary>
    public double? Theta { get; init; }

    public double? ThetaStandardError { get; init; }

    public required double LogLikelihood { get; init; }

    /// <summary>All that were estimated, θ included.</summary>
    public required int Parameters { get; init; }

    public required double Aic { get; init; }

    public required double Bic { get; init; }

    /// <summary>Of the lags against the plain regression of the same family. Null without lags.</summary>
    public ChiSquareTest? LikelihoodRatioTest { get; init; }

    public ChiSquareTest? WaldTest { get; init; }

    /// <summary>Each way in which the fit differs from the model asked for.</summary>
    public required IReadOnlyList<NamedDiagnosis> Diagnoses { get; init; }

    /// <summary>How the table was taken, and what to beware of.</summary>
    public required IReadOnlyList<string> Notes { get; init; }
}

/// <param name="Terms">The names of the terms involved.</param>
public sealed record NamedDiagnosis(DiagnosisKind Kind, IReadOnlyList<string> Terms, int RowsSetAside, string Message);
