namespace RabiesPipeline.Statistics.Regression;

public enum DiagnosisKind
{
    /// <summary>
    /// The usable rows are too few for the parameters, or a lag is as long as the series. There is no fit.
    /// </summary>
    TooFewRows,

    /// <summary>Every response is 0. There is no fit.</summary>
    AllZeroResponse,

    /// <summary>Every response is 1, or is censored on the same side. There is no fit.</summary>
    UniformResponse,

    /// <summary>The term cannot be told from the intercept, and is left out.</summary>
    ConstantColumn,

    /// <summary>The last of the terms is a combination of the others, and is left out.</summary>
    CollinearColumns,

    /// <summary>
    /// The terms predict some rows perfectly and have no finite estimate. Those rows are set aside; if none remain
    /// there is no fit.
    /// </summary>
    Separation,

    /// <summary>The negative binomial's θ is infinite, so the fit is Poisson.</summary>
    NoOverdispersion,

    /// <summary>No maximum was found with the lags, so the fit has none.</summary>
    LagsNotConverged,

    /// <summary>No maximum was found for the negative binomial, so the fit is Poisson.</summary>
    DispersionNotConverged,

    /// <summary>No maximum was found for the simplest model. There is no fit.</summary>
    NotConverged,
}

/// <summary>A way in which the fit differs from the model asked for.</summary>
/// <param name="Terms">The positions of the terms involved.</param>
/// <param name="Rows">For separation, the rows set aside.</param>
public sealed record Diagnosis(DiagnosisKind Kind, IReadOnlyList<int> Terms, int Rows = 0);

/// <summary>A fit, and every problem found while fitting. Without a fit, the last diagnosis says why.</summary>
public sealed record RegressionOutcome(RegressionFit? Fit, IReadOnlyList<Diagnosis> Diagnoses)
{
    public bool Has(DiagnosisKind kind) => Diagnoses.Any(diagnosis => diagnosis.Kind == kind);
}
