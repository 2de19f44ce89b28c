using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Areas;

/// <summary>One month's cases by area.</summary>
/// <param name="Cases">In the order of the site's areas. 0 where <paramref name="Seen"/> is.</param>
/// <param name="Seen">The share of each area's cases that its count should hold: 0 where it did not report.</param>
/// <param name="Unplaced">The cases that name no area.</param>
internal sealed record AreaMonth(Month Month, int[] Cases, double[] Seen, int Unplaced);

/// <summary>A site's counts by area and month, with how complete each is.</summary>
internal sealed class AreaPanel
{
    private readonly double[] shares;

    public AreaPanel(SiteData data, Completeness completeness)
    {
        Data = data;

        // One area's report is not put in doubt by the lack of another's. A file that was not read may hold any area's.
        shares =
        [
            .. data.Cases.Months.Select(month =>
                data.IncompleteIn(month)?.Cause == Shortfall.AreasAbsent
                    ? completeness.DelayShareOf(data, month)
                    : completeness.ShareOf(month)
            ),
        ];
        var positions = data.Areas.Index().ToDictionary(area => area.Item.Name, area => area.Index);
        Neighbours =
        [
            .. data.Areas.Select(area =>
                area.Neighbours.Where(positions.ContainsKey).Select(name => positions[name]).ToArray()
            ),
        ];
        Months = [.. data.Cases.Months.Select(Read)];
    }

    public SiteData Data { get; }

    /// <summary>For each area, the positions of those that it touches.</summary>
    public int[][] Neighbours { get; }

    public AreaMonth[] Months { get; }

    /// <summary>
    /// An area's count once it is final. Null where it is not reported, or reports are still arriving.
    /// </summary>
    public int? Outcome(int area, Month month) => ReportedShareIn(month) < 1 ? null : Data.Areas[area].Cases[month];

    /// <summary>The sum of the outcomes of the months after an origin. Null unless all of them have one.</summary>
    public int? OutcomeAfter(int area, Month origin, int months)
    {
        int? total = 0;
        for (var ahead = 1; ahead <= months; ahead++)
        {
            total += Outcome(area, origin + ahead);
        }

        return total;
    }

    private double ReportedShareIn(Month month) =>
        month < Data.Cases.First || month > Data.Month ? 0 : shares[month - Data.Cases.First];

    // Cases without an area are missing from the areas' counts, as late reports are. The 1 keeps a lone such case from
    // discarding the month.
    private AreaMonth Read(Month month)
    {
        int?[] counts = [.. Data.Areas.Select(area => area.Cases[month])];
        var placed = counts.Sum() ?? 0;
        var unplaced = Math.Max(0, (Data.Cases[month] ?? 0) - placed);
        var share = ReportedShareIn(month) * (placed + 1.0) / (placed + unplaced + 1.0);
        return new(
            month,
            Array.ConvertAll(counts, count => share > 0 ? count ?? 0 : 0),
            Array.ConvertAll(counts, count => count is null ? 0 : share),
            unplaced
        );
    }
}
