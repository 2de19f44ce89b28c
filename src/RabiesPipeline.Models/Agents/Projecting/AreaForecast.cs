using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Agents.Fitting;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.RankTests;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>An area's forecast chance of a case, the chance if cases stay where they were, and what happened.</summary>
internal readonly record struct ScoredRisk(double Model, double LastYear, bool HadCase)
{
    public static RiskScore Score(IReadOnlyList<ScoredRisk> risks, Func<ScoredRisk, double> chance)
    {
        var by = risks.ToLookup(risk => risk.HadCase, chance);
        return new(
            risks.Average(risk => Math.Pow(chance(risk) - (risk.HadCase ? 1 : 0), 2)),
            by.Count == 2 ? Superiority.ChanceOfLower([.. by[false]], [.. by[true]]) : null
        );
    }
}

/// <summary>Each area's chance of a reported case in six months, and the site's own check of such chances.</summary>
internal static class AreaForecast
{
    private const int FewestRuns = 100;
    private const int MostRuns = 2000;
    private const long WorkPerForecast = 15_000_000;
    private const int FewestPeriods = 2;
    private const int FewestWithCase = 5;
    private const double FewestMonthsOfLastYear = 6;

    /// <summary>Null with fewer than two areas that have dogs.</summary>
    public static AreaRisks? Run(FittedSite site, Seed seed, int threads)
    {
        if (site.Model.Parts.Count(part => part.Area is not null) < 2)
        {
            return null;
        }

        // A case in a month not reported would count as none, so only whole windows are scored.
        var starts = site
            .Windows.Take(FittedSite.CheckedWindows)
            .Select(window => window.InitialInfection)
            .Where(state =>
                Month.Range(state.First, state.First + (Window.Months - 1)).All(month => site.History.Seen(month) > 0)
                && site.History.Seen(state.First - 12, 12) >= FewestMonthsOfLastYear
            )
            .Reverse()
            .ToArray();
        var planned = site.Model.Vaccinating(site.Model.Inputs.Unchanged.Pulses);
        var forecasts = Replicates.Run(starts.Length + 1, threads, i =>
            i == 0
                ? Chances(site, site.Present, planned, seed.For(i), 3 * WorkPerForecast)
                : Chances(site, site.Before(starts[i - 1]), site.Past, seed.For(i), WorkPerForecast)
        );

        var data = site.Model.Inputs.Data;
        var scored = starts
            .SelectMany((state, i) => Score(site, Reporting(forecasts[i + 1], state.First, data), state.First, data))
            .ToArray();
        var withCase = scored.Count(risk => risk.HadCase);
        var check =
            starts.Length < FewestPeriods || withCase < FewestWithCase
                ? null
                : new AreaRiskCheck(
                    [.. starts.Select(state => state.First)],
                    scored.Length,
                    withCase,
                    ScoredRisk.Score(scored, risk => risk.Model),
                    ScoredRisk.Score(scored, risk => risk.LastYear)
                );
        var isCurrent = site.History.Seen(site.Present.First - 12, 12) >= FewestMonthsOfLastYear;
        var passed = isCurrent && check is { IsPassed: true };
        return new()
        {
            First = site.Present.First,
            Last = site.Present.First + (AreaRisks.Months - 1),
            Areas = [.. forecasts[0].OrderByDescending(risk => risk.Chance)],
            Check = check,
            MayBeShown = passed,
            Verdict =
                check is null ? new("agents.risksUnchecked")
                : !isCurrent ? new("agents.risksStale")
                : new Notice(passed ? "agents.risksPassed" : "agents.risksFailed").WithCount(
                    "periods",
                    check.Starts.Count
                ),
        };
    }

    /// <summary>
    /// Averaging each run's chance of a report, rather than counting drawn reports, takes fewer runs.
    /// </summary>
    public static AreaRisk[] Chances(
        FittedSite site,
        ForecastOrigin origin,
        Programme programme,
        Seed seed,
        long workLimit = WorkPerForecast
    )
    {
        var model = site.Model;
        var first = origin.First;
        var months = model.Months(first, AreaRisks.Months);
        var share = model.Inputs.ReportedShare;
        var chances = new double[model.Parts.Length];
        var cases = new double[model.Parts.Length];
        var runs = 0;
        var work = 0L;
        for (; runs < MostRuns && (runs < FewestRuns || work < workLimit); runs++)
        {
            var run = origin.Start(model, programme, months, seed.For(runs)).Finish();
            work += run.Work;
            for (var zone = 0; zone < cases.Length; zone++)
            {
                if (run.Counts.CasesByZone[zone] is > 0 and var rabid)
                {
                    chances[zone] += 1 - Math.Pow(1 - share, rabid);
                    cases[zone] += share * rabid;
                }
            }
        }

        return
        [
            .. model
                .Parts.Select(
                    (part, zone) =>
                        part.Area is { } area
                            ? new AreaRisk(
                                area.Name,
                                chances[zone] / runs,
                                cases[zone] / runs,
                                area.Cases.Between(first - 12, first - 1).Total
                            )
                            : null
                )
                .OfType<AreaRisk>(),
        ];
    }

    /// <summary>
    /// Pairs forecasts with what the data show. The baseline takes each area's cases to be Poisson at last year's rate.
    /// </summary>
    public static IEnumerable<ScoredRisk> Score(
        FittedSite site,
        IEnumerable<AreaRisk> risks,
        Month first,
        SiteData data
    )
    {
        var areas = data.Areas.ToDictionary(area => area.Name);
        var share = AreaRisks.Months / site.History.Seen(first - 12, 12);
        return risks.Select(risk => new ScoredRisk(
            risk.Chance,
            1 - Math.Exp(-share * risk.CasesLastYear),
            areas[risk.Area].Cases.Between(first, first + (AreaRisks.Months - 1)).Total > 0
        ));
    }

    // One area can miss a month that the others reported.
    private static IEnumerable<AreaRisk> Reporting(AreaRisk[] risks, Month first, SiteData data)
    {
        var whole = data
            .Areas.Where(area => !area.Cases.Between(first, first + (AreaRisks.Months - 1)).Counts.Contains(null))
            .Select(area => area.Name)
            .ToHashSet();
        return risks.Where(risk => whole.Contains(risk.Area));
    }
}
