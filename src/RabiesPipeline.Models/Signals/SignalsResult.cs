using System.Text.Json.Serialization;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Signals;

/// <summary>
/// What the <c>signals</c> step finds: where the alarms are, where elimination stands, and where to vaccinate first.
/// </summary>
public sealed record SignalsResult
{
    /// <summary>The site as a whole.</summary>
    public required PlaceSignals Site { get; init; }

    /// <summary>Every area, in name order. Empty where the site names none.</summary>
    public IReadOnlyList<PlaceSignals> Areas { get; init; } = [];

    /// <summary>
    /// The site's alarms and then the areas', each newest first. They are those of the run month, and any of the two
    /// months before it that late reports have raised since the last bulletin. Empty in a quiet month.
    /// </summary>
    public IReadOnlyList<Alarm> Alarms { get; init; } = [];

    /// <summary>
    /// Every alarm of those three months, announced now or before. The next run reads it, so as to announce each once.
    /// </summary>
    public IReadOnlyList<Alarm> RecentAlarms { get; init; } = [];

    /// <summary>
    /// The site's cases against its threshold in each of the last 36 months, oldest first, on today's data.
    /// </summary>
    public IReadOnlyList<MonthCheck> SiteChecks { get; init; } = [];

    /// <summary>
    /// Why the site's cases in the run month were not compared with a threshold. If set, no alarm does not mean quiet.
    /// </summary>
    public Notice? NotChecked { get; init; }

    /// <summary>The share of dogs to vaccinate each year: 0.7 unless the site sets another.</summary>
    public required double CoverageTarget { get; init; }

    /// <summary>
    /// The areas to vaccinate, most urgent first. It can be long: show its first rows. Empty where none meets the rule.
    /// </summary>
    public IReadOnlyList<Priority> VaccinateFirst { get; init; } = [];

    /// <summary>The rule behind <see cref="VaccinateFirst"/>, in one sentence.</summary>
    public required Notice PriorityRule { get; init; }

    /// <summary>
    /// The site's tests in each of the last 36 months, oldest first. Empty where the site reports no negative result.
    /// </summary>
    public IReadOnlyList<MonthTests> TestsByMonth { get; init; } = [];

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}

public enum PriorityReason
{
    /// <summary>
    /// It had an alarm in the last three months. Only results stored by earlier versions have this reason.
    /// </summary>
    Alarm,

    /// <summary>It had cases in the last 12 months.</summary>
    OwnCases,

    /// <summary>It had none, but an area that it touches had.</summary>
    NeighbourCases,

    /// <summary>No case in it or beside it, but its coverage is below the target.</summary>
    LowCoverage,
}

/// <summary>
/// An area's place in the list to vaccinate first. Its other figures are in <see cref="SignalsResult.Areas"/>.
/// </summary>
/// <param name="Rank">From 1.</param>
/// <param name="Why">
/// The reason in a few words with its numbers, to fit a table cell. It does not repeat the coverage.
/// </param>
public sealed record Priority(int Rank, string Area, PriorityReason Reason, Notice Why)
{
    /// <summary>
    /// Reported cases in the next six months. Null where the forecast by area is missing or withheld.
    /// </summary>
    [JsonInclude]
    internal double? ExpectedCases { get; init; }

    /// <summary>At the end of the run month. Null where it is unknown.</summary>
    [JsonInclude]
    internal double? ImmuneShare { get; init; }
}
