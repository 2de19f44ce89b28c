using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Statistics.RankTests;

namespace RabiesPipeline.Models.Areas;

/// <summary>The forecast remade for the site's last half-years, each from the months before it.</summary>
/// <param name="Origins">The last month seen by each, oldest first.</param>
/// <param name="Named">How many areas were taken from the top each time: a fifth of them, and at least one.</param>
/// <param name="Cases">The cases that followed, in all areas that reported the six months.</param>
/// <param name="Captured">The share of those in the named areas.</param>
/// <param name="Check">The chances of a case, against "cases stay where they were last year".</param>
internal sealed record AreaRecord(
    IReadOnlyList<Month> Origins,
    int Named,
    int Cases,
    double Captured,
    AreaRiskCheck Check
)
{
    private const int MostPeriods = 10;
    private const int FewestPeriods = 2;
    private const int FewestWithCase = 5;
    private const int MonthsBefore = 12;

    public static bool IsOrigin(MonthlyCounts cases, Month month) =>
        Math.DivRem(cases.Last - month, MonthForecast.MaxHorizon) is (>= 1 and <= MostPeriods, 0)
        && month - cases.First + 1 >= MonthsBefore;

    /// <summary>Null with one area, or too few periods or cases.</summary>
    public static AreaRecord? Of(AreaPanel panel, IEnumerable<AreaForecasts> forecasts)
    {
        var periods = forecasts
            .Select(made => (made.Origin, Areas: AreaScores.Beside(panel, made)))
            .Where(period => period.Areas.Count > 1)
            .ToList();
        var all = periods.SelectMany(period => period.Areas, (period, area) => (period.Origin, Area: area)).ToList();
        var withCase = all.Count(each => each.Area.Cases > 0);
        if (periods.Count < FewestPeriods || withCase < FewestWithCase)
        {
            return null;
        }

        // Where some areas did not report, the same share of the others is named.
        var named = Math.Max(1, (int)Math.Round(AreaScores.TopShare * panel.Data.Areas.Count));
        var share = (double)named / panel.Data.Areas.Count;
        var cases = all.Sum(each => each.Area.Cases);
        return new(
            periods.ConvertAll(period => period.Origin),
            named,
            cases,
            periods.Sum(period => AreaScores.CasesInTop(period.Areas, share * period.Areas.Count)) / cases,
            new(
                periods.ConvertAll(period => period.Origin + 1),
                all.Count,
                withCase,
                Score([.. all.Select(each => (each.Area.Outlook.Chance, each.Area.Cases > 0))]),
                Score([.. all.Select(each => (AtLastYearsRate(each.Area, each.Origin), each.Area.Cases > 0))])
            )
        );

        double AtLastYearsRate(ScoredArea area, Month origin)
        {
            var year = panel.Data.Areas[area.Position].Cases.Between(origin - (MonthsBefore - 1), origin);
            return 1 - Math.Exp(-MonthForecast.MaxHorizon * (year.Counts.Average() ?? 0));
        }
    }

    private static RiskScore Score((double Chance, bool HadCase)[] risks)
    {
        var by = risks.ToLookup(risk => risk.HadCase, risk => risk.Chance);
        return new(
            risks.Average(risk => Math.Pow(risk.Chance - (risk.HadCase ? 1 : 0), 2)),
            by.Count == 2 ? Superiority.ChanceOfLower([.. by[false]], [.. by[true]]) : null
        );
    }
}
