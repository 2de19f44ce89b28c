using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Signals;

/// <summary>
/// The site's and the areas' cases, with every zero that cannot be trusted turned into a month not reported.
/// </summary>
internal sealed class KnownCases
{
    private const double Most = 0.5;

    private readonly Dictionary<string, MonthlyCounts> byArea;
    private readonly IReadOnlyList<IncompleteMonth> incomplete;

    public KnownCases(SiteData data, Completeness completeness)
    {
        int Unplaced(Month month) =>
            Math.Max(0, (data.Cases[month] ?? 0) - data.Areas.Sum(area => area.Cases[month] ?? 0));
        var unfilled = completeness
            .Months.Where(entry => completeness.DelayShareOf(data, entry.Month) < Most)
            .Select(entry => entry.Month)
            .ToHashSet();
        var mostlyUnplaced = data.Cases.Months.Where(month => Unplaced(month) > Most * data.Cases[month]);
        var doubtful = unfilled.Union(mostlyUnplaced).ToHashSet();

        Site = WithoutZeros(data.Cases, unfilled);
        incomplete = data.Incomplete;
        byArea = data.Areas.ToDictionary(area => area.Name, area => WithoutZeros(area.Cases, doubtful));

        var recent = EliminationRules.Latest(data.Cases, SignalsAssumptions.AbsenceMonths);
        RecentUnplaced = data.Areas.Count == 0 ? 0 : recent.Months.Sum(Unplaced);
        MostAreUnplaced = RecentUnplaced > Most * recent.Total;
    }

    public MonthlyCounts Site { get; }

    /// <summary>Cases of the last two years that name no area, in a site that has areas.</summary>
    public int RecentUnplaced { get; }

    /// <summary>Then an area without cases of its own may well have had some.</summary>
    public bool MostAreUnplaced { get; }

    public MonthlyCounts Of(string area) => byArea[area];

    /// <summary>
    /// The cases without the zeros of incomplete months. Good news is drawn from these alone. Alarms are not, since a
    /// gap in the reports must not hide the return of rabies.
    /// </summary>
    /// <param name="area">Null for the site. One area's report is not put in doubt by the lack of another's.</param>
    public MonthlyCounts Confirmed(string? area) =>
        WithoutZeros(
            area is null ? Site : byArea[area],
            [
                .. incomplete
                    .Where(entry => area is null || entry.Cause != Shortfall.AreasAbsent)
                    .Select(entry => entry.Month),
            ]
        );

    public int InNeighbours(Area area, int months) =>
        area
            .Neighbours.Where(byArea.ContainsKey)
            .Sum(neighbour => EliminationRules.Latest(byArea[neighbour], months).Total);

    private static MonthlyCounts WithoutZeros(MonthlyCounts cases, HashSet<Month> months) =>
        cases with
        {
            Counts =
            [
                .. cases.Months.Select(month => cases[month] == 0 && months.Contains(month) ? null : cases[month]),
            ],
        };
}
