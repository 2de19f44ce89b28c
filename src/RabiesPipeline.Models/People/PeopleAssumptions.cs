namespace RabiesPipeline.Models.People;

/// <summary>
/// The field values and priors of the model of exposures and deaths. "Assumed" marks a choice of this project.
/// </summary>
internal static class PeopleAssumptions
{
    /// <summary>People bitten by one rabid dog. Swedberg and others (2023), doi:10.20517/ohir.2023.02.</summary>
    public const double ExposuresPerRabidDog = 0.386;

    /// <summary>
    /// The probability that an exposed person dies without treatment. Swedberg and others (2023),
    /// doi:10.20517/ohir.2023.02.
    /// </summary>
    public const double UntreatedDeathRisk = 0.165;

    /// <summary>The share of exposed people treated in time. Assumed.</summary>
    public const double TreatedShare = 0.8;

    /// <summary>The share treated in time with better access. Assumed.</summary>
    public const double BetterTreatedShare = 0.95;

    /// <summary>Pre-exposure vaccinations per unprotected person per year. Assumed.</summary>
    public const double PreExposureRate = 0.1;

    /// <summary>The mean duration of pre-exposure protection, in years. Assumed.</summary>
    public const double ProtectionYears = 10;

    /// <summary>The sample size of the gamma prior on exposures per rabid dog, in exposures. Assumed.</summary>
    public const double PriorExposures = 4;

    /// <summary>The sample size of the beta prior on the risk of death, in untreated people. Assumed.</summary>
    public const double PriorUntreated = 100;

    /// <summary>The sample size of the beta prior on the treated share, in exposed people. Assumed.</summary>
    public const double PriorExposed = 10;

    /// <summary>The sample size of the beta prior on deaths per exposure, in deaths. Assumed.</summary>
    public const double PriorDeaths = 2;

    /// <summary>
    /// The variance of a year's exposures over their mean. It is above 1 because a few dogs bite many people. Assumed.
    /// </summary>
    public const double Dispersion = 2;

    /// <summary>The weight of <see cref="Dispersion"/> against the site's data, in years. Assumed.</summary>
    public const double PriorDispersionYears = 2;

    /// <summary>
    /// The cases needed to estimate exposures per rabid dog. With fewer, the ratio says more about missed dogs than
    /// about bites. Assumed.
    /// </summary>
    public const int FewestCases = 5;

    /// <summary>
    /// An estimate of exposures this many times above or below the field value gets a warning: the counts are then of
    /// something else, or most of them are missed. Assumed.
    /// </summary>
    public const double ImplausibleRatio = 10;
}
