using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Agents;

/// <summary>One area's outlook.</summary>
/// <param name="Chance">The chance of at least one reported case, from 0 to 1.</param>
/// <param name="ExpectedCases">The mean number of reported cases.</param>
/// <param name="CasesLastYear">Reported in the 12 months up to the run month.</param>
public sealed record AreaRisk(string Area, double Chance, double ExpectedCases, int CasesLastYear);

/// <summary>How well chances predicted which areas had a case.</summary>
/// <param name="Brier">The mean squared error of the chances: lower is better.</param>
/// <param name="Auc">
/// How often an area with a case was ranked above one without: 0.5 is guessing. Null where all areas were alike.
/// </param>
public sealed record RiskScore(double Brier, double? Auc);

/// <summary>
/// The model, started at earlier months with only the cases known then, against "cases stay where they were last year".
/// </summary>
/// <param name="Starts">The first month of each period that was forecast.</param>
/// <param name="AreaPeriods">How many forecasts were scored: areas times periods.</param>
/// <param name="WithCase">How many of those had a case.</param>
public sealed record AreaRiskCheck(
    IReadOnlyList<Month> Starts,
    int AreaPeriods,
    int WithCase,
    RiskScore Model,
    RiskScore LastYear
)
{
    /// <summary>The model did at least as well on both scores, and ranked the areas no worse than guessing.</summary>
    internal bool IsPassed => Model.Brier <= LastYear.Brier && !(Model.Auc < Math.Max(0.5, LastYear.Auc ?? 0));
}

/// <summary>
/// Each area's chance of a case from <see cref="First"/> to <see cref="Last"/>, if nothing is disrupted.
/// </summary>
public sealed record AreaRisks
{
    public const int Months = 6;

    public required Month First { get; init; }

    public required Month Last { get; init; }

    /// <summary>From the highest chance to the lowest. An area whose dogs cannot be placed is left out.</summary>
    public required IReadOnlyList<AreaRisk> Areas { get; init; }

    /// <summary>Null where the site's history is too short, or has too few cases with an area, for a check.</summary>
    public AreaRiskCheck? Check { get; init; }

    /// <summary>
    /// True only if the check was made and the model did at least as well. Otherwise publish no area's chance.
    /// </summary>
    public required bool MayBeShown { get; init; }

    /// <summary>A sentence with the check's outcome: why the chances are shown, or why they are withheld.</summary>
    public required Notice Verdict { get; init; }
}
