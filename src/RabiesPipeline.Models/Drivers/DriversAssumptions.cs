namespace RabiesPipeline.Models.Drivers;

/// <summary>
/// The default lags of the regressions, and the data that they need. They have no priors or field values. "Assumed"
/// marks a choice of this project.
/// </summary>
internal static class DriversAssumptions
{
    /// <summary>The longest lag tried for a driver, in months. Assumed.</summary>
    public const int LongestLag = 2;

    /// <summary>The lag of the vaccination terms, in months. Assumed.</summary>
    public const int VaccinationLag = 1;

    /// <summary>The reported months that the regression of cases needs. Assumed.</summary>
    public const int FewestMonths = 24;

    /// <summary>The cases that it needs. Assumed.</summary>
    public const int FewestCases = 20;

    /// <summary>
    /// Months for each coefficient of a monthly term. This holds for test results too, since a month's drivers have one
    /// value for all its dogs. Assumed.
    /// </summary>
    public const int MonthsForATerm = 8;

    /// <summary>Cases for each coefficient. Assumed.</summary>
    public const int CasesForATerm = 10;

    /// <summary>
    /// Months with a case for each coefficient, since one outbreak holds many cases and little information. Assumed.
    /// </summary>
    public const int MonthsWithCasesForATerm = 4;

    /// <summary>
    /// Dogs with the rarer test result for each coefficient. The regression needs twice that. Assumed.
    /// </summary>
    public const int DogsForATerm = 10;

    /// <summary>The tested dogs that an area needs for a term of its own. Assumed.</summary>
    public const int FewestForAnArea = 20;

    /// <summary>The number of areas, the largest first, that are told apart. Assumed.</summary>
    public const int MostAreas = 12;

    /// <summary>
    /// The share of a month's reports that must have arrived. A month below it waits for a later run, and any other
    /// enters with its share as exposure. Assumed.
    /// </summary>
    public const double LeastCompleteness = 0.7;

    /// <summary>
    /// The months in a block. Cases and positivity follow the epidemic, so robust errors allow any dependence within a
    /// block. Assumed.
    /// </summary>
    public const int BlockMonths = 6;

    /// <summary>The share of observations that may be lost through one term's missing values. Assumed.</summary>
    public const double MostRowsLost = 0.25;

    /// <summary>A term is collinear when the others explain all but this share of its variance. Assumed.</summary>
    public const double LeastOwnVariance = 0.05;

    /// <summary>
    /// The Pearson dispersion (no unit) above which the residual check fails. It is noisy with few cases, so only a
    /// clear excess counts. Assumed.
    /// </summary>
    public const double MostDispersion = 1.5;
}
