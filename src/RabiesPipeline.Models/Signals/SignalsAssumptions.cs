namespace RabiesPipeline.Models.Signals;

/// <summary>
/// The fixed values and defaults of alarms and elimination status. "Assumed" marks a choice of this project. The
/// Farrington method's own values are in <see cref="Statistics.Outbreaks.FarringtonSettings"/>.
/// </summary>
internal static class SignalsAssumptions
{
    /// <summary>The share of dogs to vaccinate each year. The usual target of dog rabies programmes.</summary>
    public const double CoverageTarget = 0.7;

    /// <summary>The probability, under a baseline, that a month's cases pass the threshold. Assumed.</summary>
    public const double AlarmLevel = 0.01;

    /// <summary>
    /// The fewest cases in a month that raise an excess alarm. The method's usual five would prevent alarms in most
    /// rabies series. Assumed.
    /// </summary>
    public const int FewestCases = 3;

    /// <summary>
    /// The probability of any false alarm among all the areas in a month, as a multiple of the site's level. Assumed.
    /// </summary>
    public const int AreaAllowance = 5;

    /// <summary>
    /// The reported months that a baseline needs. With the six left out, that is two years of history. Assumed.
    /// </summary>
    public const int FewestBaselineMonths = 18;

    /// <summary>The reported months that a baseline with seasons needs. Assumed.</summary>
    public const int FewestForSeasons = 30;

    /// <summary>The reported months that the recent baseline needs, of its 15. Assumed.</summary>
    public const int FewestRecentMonths = 12;

    /// <summary>
    /// The smallest share of a month's reports by which a threshold is scaled. A smaller estimate is too uncertain, and
    /// the month is checked again as reports arrive. Assumed.
    /// </summary>
    public const double LeastCompleteness = 0.5;

    /// <summary>
    /// The latest months that each run checks, since late reports can take a month over its threshold after its own
    /// bulletin. Assumed.
    /// </summary>
    public const int OpenMonths = 3;

    /// <summary>
    /// The months without a case after which rabies counts as absent, and a case as its return. Rysava and others
    /// (2020).
    /// </summary>
    public const int AbsenceMonths = 24;

    /// <summary>The months over which a falling trend is tested. Rysava and others (2020).</summary>
    public const int TrendMonths = 60;

    /// <summary>The significance level of that test. Rysava and others (2020).</summary>
    public const double TrendLevel = 0.05;

    /// <summary>The reported months, of the last 24, needed to say that rabies is absent. Assumed.</summary>
    public const int FewestToCallAbsent = 18;

    /// <summary>The reported months, of the last 24, needed to say that cases are intermittent. Assumed.</summary>
    public const int FewestToCallIntermittent = 12;
}
