using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Signals;

/// <summary>The list of areas to vaccinate first. <see cref="Rule"/> states its order.</summary>
/// <param name="forecast">Without it every area has the same risk.</param>
/// <param name="target">The share of dogs that a campaign should reach.</param>
internal sealed class Priorities(SiteFacts facts, AreasResult? forecast, double target)
{
    /// <summary>How many of them page 1 names, and the plan serves before all others.</summary>
    public const int NamedAreas = 3;

    public Notice Rule =>
        new Notice(forecast is null ? "signals.priorityRule.immunity" : "signals.priorityRule.forecast").WithShare(
            "target",
            target
        );

    /// <summary>
    /// A campaign lifts an area's immunity to about the target, and cases fall with the dogs made immune. So its gain
    /// is taken as the expected cases × (target − share immune). Unknown immunity counts as none.
    /// </summary>
    public List<Priority> Rank(IEnumerable<PlaceSignals> areas)
    {
        var expected = forecast?.Forecast.Areas.ToDictionary(area => area.Area, area => area.ExpectedCases);
        var ranked =
            from area in areas
            where HasGround(area)
            let cases = expected?[area.Area!]
            let immune = area.Coverage is null
                ? null
                : facts.ImmuneShares(facts.Data.Month, facts.Data.Month, area.Area)?[0]
            let gap = target - (immune ?? 0)
            where gap > 0
            orderby (cases ?? 1) * gap descending
            select new Priority(0, area.Area!, ReasonOf(area), Why(area))
            {
                ExpectedCases = forecast?.Withheld is null ? cases : null,
                ImmuneShare = immune,
            };
        return [.. ranked.Select((priority, position) => priority with { Rank = position + 1 })];
    }

    // Without cases of its own, an area that met the target this year can wait, and one of which nothing is known gives
    // no reason to act unless its neighbours have cases.
    private static bool HasGround(PlaceSignals area) =>
        area
            is { CasesLast12Months: > 0 }
                or { MeetsTarget: false }
                or { MeetsTarget: null, NeighbourCasesLast12Months: > 0 };

    private static PriorityReason ReasonOf(PlaceSignals area) =>
        area switch
        {
            { CasesLast12Months: > 0 } => PriorityReason.OwnCases,
            { NeighbourCasesLast12Months: > 0 } => PriorityReason.NeighbourCases,
            _ => PriorityReason.LowCoverage,
        };

    private static Notice Why(PlaceSignals area) =>
        ReasonOf(area) switch
        {
            PriorityReason.OwnCases => new Notice("signals.why.ownCases").WithCount(
                "count",
                area.CasesLast12Months ?? 0
            ),
            PriorityReason.NeighbourCases => new Notice("signals.why.neighbourCases").WithCount(
                "count",
                area.NeighbourCasesLast12Months
            ),
            _ when area.LastCase is { } month => new Notice("signals.why.earlierCases").WithMonth("month", month),
            _ => new("signals.why.lowCoverage"),
        };
}
