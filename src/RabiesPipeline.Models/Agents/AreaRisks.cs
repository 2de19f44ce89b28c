using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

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
);

/// <summary>
/// Each area's chance of a case from <see cref="First"/> to <see cref="Last"/>, if nothing is disrupted.
/// </summary>
public sealed record AreaRisks
{
    public const int Months = 6;

    public required Month First { get; init; }

    public required Month Last { get; init; }

    /// <summary>From the highest chance to the lowest.</summary>
    public required IReadOnlyList<AreaRisk> Areas { get; init; }

    /// <summary>Null where the site's history is too short, or has too few cases with an area, for a check.</summary>
    public AreaRiskCheck? Check { get; init; }

    /// <summary>
    /// False where most recent months were not reported, or most cases name no area. Then publish no area's chance.
    /// </summary>
    public required bool MayBeShown { get; init; }

    /// <summary>A sentence: the site's record, or why the chances are withheld.</summary>
    public required Notice Verdict { get; init; }

    internal static AreaRisks? Of(AreasResult? areas, SiteData data) =>
        areas is not { Forecast: { Areas.Count: > 1 } forecast }
            ? null
            : new()
            {
                First = forecast.Origin + 1,
                Last = forecast.Origin + Months,
                Areas =
                [
                    .. forecast
                        .Areas.Zip(data.Areas, (outlook, area) =>
                            new AreaRisk(
                                area.Name,
                                outlook.Chance,
                                outlook.ExpectedCases,
                                area.Cases.Between(data.Month - 11, data.Month).Total
                            )
                        )
                        .OrderByDescending(risk => risk.Chance),
                ],
                Check = areas.Record?.Check,
                MayBeShown = areas.Withheld is null,
                Verdict = areas.Verdict,
            };
}
