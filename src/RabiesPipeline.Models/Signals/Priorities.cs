using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Signals;

/// <summary>The list of areas to vaccinate first. <see cref="Rule"/> states all of it.</summary>
internal static class Priorities
{
    public static Notice Rule(double target) => new Notice("signals.priorityRule").WithShare("target", target);

    /// <summary>An area with no alarm, no case in it or beside it, and no known coverage gives no ground for a place.</summary>
    public static List<Priority> Rank(IEnumerable<PlaceSignals> areas) =>
    [
        .. areas
            .Where(area => area.HasAlarm || area.MeetsTarget == false || (area.MeetsTarget is null && ReasonOf(area) != PriorityReason.LowCoverage))
            .OrderByDescending(area => area.HasAlarm)
            .ThenByDescending(area => area.CasesLast12Months ?? 0)
            .ThenByDescending(area => area.NeighbourCasesLast12Months)
            .ThenBy(area => area.Coverage ?? 0)
            .Select((area, position) => new Priority(position + 1, area.Area!, ReasonOf(area), Why(area))),
    ];

    private static PriorityReason ReasonOf(PlaceSignals area) => area switch
    {
        { HasAlarm: true } => PriorityReason.Alarm,
        { CasesLast12Months: > 0 } => PriorityReason.OwnCases,
        { NeighbourCasesLast12Months: > 0 } => PriorityReason.NeighbourCases,
        _ => PriorityReason.LowCoverage,
    };

    private static Notice Why(PlaceSignals area) => ReasonOf(area) switch
    {
        PriorityReason.Alarm => new Notice("signals.why.alarm").WithCount("count", area.CasesLast12Months ?? 0),
        PriorityReason.OwnCases => new Notice("signals.why.ownCases").WithCount("count", area.CasesLast12Months ?? 0),
        PriorityReason.NeighbourCases => new Notice("signals.why.neighbourCases").WithCount("count", area.NeighbourCasesLast12Months),
        _ => new("signals.why.lowCoverage"),
    };
}
