using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Statistics.Scoring;

namespace RabiesPipeline.Models.Areas;

/// <summary>An area's forecast beside the six months that followed, all of them reported.</summary>
/// <param name="Position">Among the site's areas.</param>
internal sealed record ScoredArea(int Position, AreaOutlook Outlook, int Cases);

/// <summary>How forecasts by area compare with what followed.</summary>
/// <param name="Forecasts">The months of areas that were scored.</param>
/// <param name="Score">Their mean weighted interval score, in cases.</param>
/// <param name="Brier">The mean squared error of the chance of any case. Null without six whole months.</param>
/// <param name="Captured">The share of the cases that fell in the top fifth of areas. Null without a case.</param>
/// <param name="ExpectedWithCase">The sum of the chances.</param>
/// <param name="WithCase">The times that an area had a case in the six months.</param>
internal sealed record AreaScores(
    int Origins,
    int Forecasts,
    double Score,
    double? Brier,
    double? Captured,
    double ExpectedWithCase,
    int WithCase
)
{
    public const double TopShare = 0.2;

    /// <summary>Over the origins that have six months after them. Null where none has an outcome.</summary>
    public static AreaScores? Of(AreaPanel panel, IEnumerable<AreaForecasts> forecasts)
    {
        var origins = forecasts.Where(made => made.Origin + MonthForecast.MaxHorizon <= panel.Data.Month).ToList();
        var months = 0;
        var score = 0.0;
        foreach (var made in origins)
        {
            foreach (var (position, outlook) in Positioned(panel, made))
            {
                foreach (var (ahead, quantiles) in outlook.Quantiles.Index())
                {
                    if (panel.Outcome(position, made.Origin + ahead + 1) is { } cases)
                    {
                        months++;
                        score += IntervalScore.Weighted(MonthForecast.Levels, quantiles, cases);
                    }
                }
            }
        }

        var scored = origins.ConvertAll(made => Beside(panel, made));
        var all = scored.SelectMany(areas => areas).ToList();
        return months == 0
            ? null
            : new(
                origins.Count,
                months,
                score / months,
                all.Average(area => (double?)Math.Pow(area.Outlook.Chance - Math.Min(1, area.Cases), 2)),
                all.Sum(area => (long)area.Cases) is > 0 and var total
                    ? scored.Sum(areas => CasesInTop(areas, TopShare * areas.Count)) / total
                    : null,
                all.Sum(area => area.Outlook.Chance),
                all.Count(area => area.Cases > 0)
            );
    }

    public static List<ScoredArea> Beside(AreaPanel panel, AreaForecasts made) =>
        [
            .. from area in Positioned(panel, made)
            let cases = panel.OutcomeAfter(area.Position, made.Origin, MonthForecast.MaxHorizon)
            where cases is not null
            select new ScoredArea(area.Position, area.Outlook, cases.Value),
        ];

    /// <summary>
    /// The cases of so many areas with the highest means. The area at the cut counts in part, and tied areas share
    /// their places equally.
    /// </summary>
    public static double CasesInTop(IEnumerable<ScoredArea> areas, double places)
    {
        var cases = 0.0;
        foreach (var tied in areas.GroupBy(area => (float)area.Outlook.ExpectedCases).OrderByDescending(tie => tie.Key))
        {
            cases += Math.Clamp(places / tied.Count(), 0, 1) * tied.Sum(area => area.Cases);
            places -= tied.Count();
        }

        return cases;
    }

    private static IEnumerable<(int Position, AreaOutlook Outlook)> Positioned(AreaPanel panel, AreaForecasts made) =>
        Enumerable
            .Range(0, panel.Data.Areas.Count)
            .Where(area => panel.Data.Areas[area].IsNamedBy(made.Origin))
            .Zip(made.Areas);
}
