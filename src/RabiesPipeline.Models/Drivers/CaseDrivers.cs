using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Drivers;

public enum CountModel
{
    Poisson,
    NegativeBinomial,
    CensoredPoisson,
    PoissonGlarma,
    NegativeBinomialGlarma,
}

/// <summary>A regression of the site's monthly cases on its drivers.</summary>
public sealed record CaseDrivers
{
    public required CountModel Model { get; init; }

    /// <summary>One sentence that names the model and says why it was chosen.</summary>
    public required Notice WhyChosen { get; init; }

    /// <summary>
    /// A sentence for each model that could not be fitted, and so was replaced by a simpler one. The bulletin must
    /// print them.
    /// </summary>
    public IReadOnlyList<Notice> Fallbacks { get; init; } = [];

    public IReadOnlyList<ModelScore> Compared { get; init; } = [];

    /// <summary>Null where no GLARMA model could be fitted.</summary>
    public SerialDependence? SerialDependence { get; init; }

    /// <summary>The months that the fit rests on: reported, and with a value for every term.</summary>
    public required int MonthsUsed { get; init; }

    public required int CasesUsed { get; init; }

    /// <summary>
    /// The rows of the forest plot. The season and the trend are not among them, so a site without drivers has none.
    /// </summary>
    public IReadOnlyList<Effect> Effects { get; init; } = [];

    /// <summary>Null where the season was left out.</summary>
    public SeasonEffect? Season { get; init; }

    public IReadOnlyList<LeftOutTerm> LeftOut { get; init; } = [];

    /// <summary>The months used, oldest first.</summary>
    public IReadOnlyList<FittedMonth> Fitted { get; init; } = [];

    public required ResidualCheck Residuals { get; init; }

    /// <summary>
    /// Sentences on what differs from last month's bulletin, or one saying that nothing does. Empty where it had no
    /// drivers.
    /// </summary>
    public IReadOnlyList<Notice> Changes { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

/// <summary>The tests of GLARMA's serial terms against the plain regression.</summary>
public sealed record SerialDependence(double LikelihoodRatioP, double WaldP, bool Matters);

/// <summary>The seasonal cycle in cases that the other terms leave unexplained.</summary>
/// <param name="PeakMonth">1 for January to 12 for December.</param>
/// <param name="PeakToTrough">The rate at the cycle's peak over that at its trough.</param>
/// <param name="Summary">One sentence, which gives the peak only where the cycle is clear.</param>
public sealed record SeasonEffect(int PeakMonth, double PeakToTrough, double PValue, bool IsClear, Notice Summary);

/// <param name="Residual">Pearson's: (observed − fitted) over the model's standard deviation.</param>
public sealed record FittedMonth(Month Month, int Observed, double Fitted, double Residual);

/// <summary>Whether what the model leaves unexplained looks like noise.</summary>
/// <param name="Autocorrelations">Of the residuals, at lags of 1 month, 2 months and so on.</param>
/// <param name="Band">Noise keeps 95% of autocorrelations within plus or minus this.</param>
/// <param name="PValue">Of the Ljung-Box test on those lags.</param>
/// <param name="Dispersion">Pearson's chi-square over its degrees of freedom: near 1 in a model that fits.</param>
/// <param name="Verdict">One sentence.</param>
public sealed record ResidualCheck(
    IReadOnlyList<double> Autocorrelations,
    double Band,
    double PValue,
    double Dispersion,
    bool Passed,
    Notice Verdict
);
