namespace RabiesPipeline.Models.Outlook;

/// <summary>
/// The fixed values of the outlook. Its rates all come from the site's calibration. "Assumed" marks a choice of this
/// project.
/// </summary>
internal static class OutlookAssumptions
{
    /// <summary>
    /// A high R₀ for dog rabies (no unit). Its threshold coverage is used to check an uncertain one. Assumed.
    /// </summary>
    public const double HighR0 = 2;

    /// <summary>
    /// Rabies that persists at low incidence gives a fitted R₀ below this (no unit), whatever the true one. Assumed.
    /// </summary>
    public const double LowIncidenceR0 = 1.2;

    /// <summary>A fit to fewer cases than this mostly repeats its prior. Assumed.</summary>
    public const int FewCases = 30;

    /// <summary>The reported months without a case that are needed to say that rabies dies out. Assumed.</summary>
    public const int RecentMonths = 12;

    /// <summary>The share by which the sensitivity analysis varies each value, up and down. Assumed.</summary>
    public const double SensitivitySpread = 0.25;
}
