using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Signals;

/// <summary>The list of areas to vaccinate first. <see cref="Rule"/> states all of it.</summary>
internal static class Priorities
{
    public static Notice Rule(double target) => new Notice("signals.priorityRule").WithShare("target", target);

    /// <summary>
    /// An area with no alarm, no case in it or beside it, and no known coverage is not listed.
    /// </summary>
    /// <param name="recent">
    /// The alarms of the last three months. An outbreak still needs vaccine after the month that announced it.
    /// </param>
    public static List<Priority> Rank(IEnumerable<PlaceSignals> areas, IReadOnlyList<Alarm> recent) =>
        [
            .. areas
                .Select(area => (Area: area, Reason: ReasonOf(area, recent)))
                .Where(entry =>
                    entry.Reason == PriorityReason.Alarm
                    || entry.Area.MeetsTarget == false
                    || (entry.Area.MeetsTarget is null && entry.Reason != PriorityReason.LowCoverage)
                )
                .OrderByDescending(entry => entry.Reason == PriorityReason.Alarm)
                .ThenByDescending(entry => entry.Area.CasesLast12Months ?? 0)
                .ThenByDescending(entry => entry.Area.NeighbourCasesLast12Months)
                .ThenBy(entry => entry.Area.Coverage ?? 0)
                .Select(
                    (entry, position) =>
                        new Priority(position + 1, entry.Area.Area!, entry.Reason, Why(entry.Area, entry.Reason))
                ),
        ];

    private static PriorityReason ReasonOf(PlaceSignals area, IReadOnlyList<Alarm> recent) =>
        area switch
        {
            _ when recent.Any(alarm => alarm.Area == area.Area) => PriorityReason.Alarm,
            { CasesLast12Months: > 0 } => PriorityReason.OwnCases,
            { NeighbourCasesLast12Months: > 0 } => PriorityReason.NeighbourCases,
            _ => PriorityReason.LowCoverage,
        };

    private static Notice Why(PlaceSignals area, PriorityReason reason) =>
        reason switch
        {
            PriorityReason.Alarm => new Notice(
                area.HasAlarm ? "signals.why.alarm" : "signals.why.recentAlarm"
            ).WithCount("count", area.CasesLast12Months ?? 0),
            PriorityReason.OwnCases => new Notice("signals.why.ownCases").WithCount(
                "count",
                area.CasesLast12Months ?? 0
            ),
            PriorityReason.NeighbourCases => new Notice("signals.why.neighbourCases").WithCount(
                "count",
                area.NeighbourCasesLast12Months
            ),
            _ => new("signals.why.lowCoverage"),
        };
}
