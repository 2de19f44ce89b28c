using RabiesPipeline.Models.Agents.Engine;

namespace RabiesPipeline.Models.Agents;

/// <summary>
/// The agent model's field values, assumptions and priors, each with its unit and source. Values that a site can set
/// are in <see cref="AgentSettings"/>, and those of the published experiment in <see cref="Lattice.LatticeSettings"/>.
/// </summary>
/// <remarks>
/// <para>Hampson 2009: Hampson and others, contact tracing in Serengeti, doi:10.1371/journal.pbio.1000053.</para>
/// <para>
/// Lachica: Lachica, Paras, Gamot, Alviola and Mata, "Canine Rabies Spread Dynamics under Different Control
/// Interventions and Promotion of Responsible Pet Ownership Using Agent-based Modelling", a poster on Davao City.
/// </para>
/// </remarks>
internal static class AgentParameters
{
    // Field values

    /// <summary>Days from bite to onset: gamma, shape 1.085, rate 0.0492 a day. Hampson 2009.</summary>
    public static GammaDistribution Incubation => new(1.085 / 0.0492, 1.085);

    /// <summary>Days from onset to death: gamma, shape 2.832, rate 0.919 a day. Hampson 2009.</summary>
    public static GammaDistribution Illness => new(2.832 / 0.919, 2.832);

    /// <summary>Metres that a rabid dog runs to a bite: gamma, shape 0.215, rate 0.245 a km. Hampson 2009.</summary>
    public static GammaDistribution RunMetres => new(1000 * 0.215 / 0.245, 0.215);

    /// <summary>The share of bites that infect. Hampson 2009.</summary>
    public const double BiteRisk = 0.49;

    /// <summary>The negative-binomial size k of the number of bites by one rabid dog. No unit. Hampson 2009.</summary>
    public const double BitesShape = 0.335;

    /// <summary>
    /// The gamma shape s of the biting rate between dogs. No unit. It follows from k, since the number of bites varies
    /// with both the rate and the length of illness: 1 + 1/k = (1 + 1/s)(1 + 1/illness shape).
    /// </summary>
    public static double BiteRateShape => 1 / (((1 + (1 / BitesShape)) / (1 + (1 / Illness.Shape))) - 1);

    /// <summary>
    /// A dog's chance that a bite infects it: gamma, shape 10.0147, rate 0.8223, divided by 39.4122. Lachica.
    /// </summary>
    public static GammaDistribution DavaoRisk => new(10.0147 / 0.8223 / 39.4122, 10.0147);

    /// <summary>The change in the probit of that chance for each of the poster's units of rainfall. Lachica.</summary>
    public const double ProbitPerRainfall = -0.0562;

    // How dogs are kept, and how they move

    /// <summary>The share of dogs that are confined, where no survey or setting gives it. Assumed.</summary>
    public const double DefaultConfined = 0.2;

    /// <summary>The share of dogs that are strays, where no survey or setting gives it. Assumed.</summary>
    public const double DefaultStray = 0.1;

    /// <summary>Metres from home that a free-roaming dog goes. Assumed.</summary>
    public const int RoamingMetres = 200;

    /// <summary>Metres from its den that a stray goes. Assumed.</summary>
    public const int StrayMetres = 500;

    /// <summary>Days that a stray takes to walk from one place of its range to the next. Assumed.</summary>
    public const int StrayWalkDays = 7;

    /// <summary>
    /// The furthest that a free-roaming dog goes, in distances between homes: ranges shrink where dogs are crowded.
    /// Assumed.
    /// </summary>
    public const double RoamingHomes = 3;

    /// <summary>Metres within which a rabid dog sees another after its run. Assumed.</summary>
    public const int SightMetres = 500;

    /// <summary>Metres within which a confined rabid dog can bite. Assumed.</summary>
    public const int ReachMetres = 5;

    /// <summary>
    /// Metres between homes (20 dogs a km²) beyond which a rabid dog's distances grow with the spacing. Sparser dogs
    /// really live in settlements with empty land between, and spread evenly they would never meet. Assumed.
    /// </summary>
    public const double WidestSpacing = 224;

    // People's response to cases nearby

    /// <summary>The number of homes in a neighbourhood, within which people hear of a case. Assumed.</summary>
    public const int NeighbourhoodHomes = 1000;

    /// <summary>Days over which the response to a case falls by a factor e. Assumed.</summary>
    public const double ResponseDays = 180;

    // Priors of transmission, both lognormal

    /// <summary>
    /// The standard deviation of ln(transmission in the fitted years / R₀). Transmission departs from R₀ for years at a
    /// time, so the fit starts from <see cref="Facts.R0Prior"/> widened by this. Assumed.
    /// </summary>
    public const double DepartureLogSd = 0.25;

    /// <summary>The median of imports at a site without cases, in dogs a year. Assumed.</summary>
    public const double BaseImportsPerYear = 0.5;

    /// <summary>What each rabid dog a year adds to that median, in dogs a year. Assumed.</summary>
    public const double ImportsPerRabidDog = 0.1;

    /// <summary>The standard deviation of log imports. Assumed.</summary>
    public const double ImportsLogSd = 1;

    // The likelihood of past cases, and change over time

    /// <summary>The mean number of rabid dogs in a cluster of cases. Assumed.</summary>
    public const double ClusterSize = 5;

    /// <summary>
    /// The negative-binomial size of a half-year's cases that is due to its unknown start. No unit. Assumed.
    /// </summary>
    public const double UnknownStartShape = 5;

    /// <summary>
    /// The weight of a half-year in the fit, as a share of the next one's. Chosen on the sites of
    /// docs/accuracy/scenarios.md.
    /// </summary>
    public const double WindowDiscount = 0.75;

    /// <summary>
    /// The standard deviation of the log biting rate over time. It is an AR(1) process, for changes that no record
    /// explains. Assumed.
    /// </summary>
    public const double DriftLogSd = 0.15;

    /// <summary>Months over which the correlation of that process falls by a factor e. Assumed.</summary>
    public const double DriftMonths = 12;

    // The dogs infected at the start, and where imports arrive

    /// <summary>Months over which a case's weight falls by a factor e, for the number infected. Assumed.</summary>
    public const double LevelDecayMonths = 3;

    /// <summary>The same, in months, for where imported dogs arrive. Assumed.</summary>
    public const double ImportDecayMonths = 60;

    /// <summary>Cases added to those reported, so that no report does not prove no infection. Assumed.</summary>
    public const double UnseenCases = 0.25;

    /// <summary>
    /// The largest negative-binomial size of the number infected, when it is estimated from recent cases. No unit.
    /// Cases come in clusters, so even many of them leave it uncertain by about a third. Assumed.
    /// </summary>
    public const double LargestStartShape = 8;
}
