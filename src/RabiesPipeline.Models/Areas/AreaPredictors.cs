using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Areas;

/// <summary>What an area's cases are forecast from. Each is in cases a month.</summary>
internal enum Predictor
{
    /// <summary>The area's own discounted mean, with a half-life of half a month.</summary>
    OwnLatest,

    /// <summary>The same with 3 months.</summary>
    OwnRecent,

    /// <summary>The same with 12 months.</summary>
    OwnYear,

    /// <summary>The same with 96 months.</summary>
    OwnLongRun,

    /// <summary>The neighbours' recent mean, times the area's long-run ratio to them.</summary>
    Neighbours,

    /// <summary>The recent mean of all areas, times the area's long-run ratio to them.</summary>
    Site,

    /// <summary>Above 0 where no case was ever seen, and smaller the longer the area has reported.</summary>
    Floor,
}

/// <summary>Keeps the discounted means of a panel as its months are added, oldest first.</summary>
internal sealed class AreaPredictors(AreaPanel panel)
{
    public const int Count = 7;

    private const int Recent = (int)Predictor.OwnRecent;
    private const int Year = (int)Predictor.OwnYear;
    private const int LongRun = (int)Predictor.OwnLongRun;

    // A long-run ratio is (cases + this) / (cases expected + this), the posterior mean under a gamma prior. So a quiet
    // area beside a busy one is given its neighbour's risk only until its own record shows otherwise.
    private const double PriorCases = 20;

    // Each mean holds this many months of the next longer one, which takes over when an area stops reporting.
    private const double PriorMonths = 0.02;

    private const double FloorMonths = 12;

    private static readonly double[] Discounts = Array.ConvertAll([0.5, 3, 12, 96], half => Math.Pow(0.5, 1 / half));

    private readonly double[][] cases = Array.ConvertAll(Discounts, _ => new double[panel.Data.Areas.Count]);
    private readonly double[][] months = Array.ConvertAll(Discounts, _ => new double[panel.Data.Areas.Count]);
    private double unplaced;

    /// <summary>
    /// The share of recent cases that name no area. Half a case is added to those that do, so that it returns to 0
    /// after years without any.
    /// </summary>
    public double UnplacedShare => unplaced / (unplaced + cases[Year].Sum() + 0.5);

    /// <summary>
    /// Each area's predictors at the end of the month. Null for an area that no file had named by then.
    /// </summary>
    public double[]?[] After(AreaMonth month)
    {
        unplaced = (unplaced * Discounts[Year]) + month.Unplaced;
        foreach (var (k, discount) in Discounts.Index())
        {
            for (var area = 0; area < month.Cases.Length; area++)
            {
                cases[k][area] = (cases[k][area] * discount) + month.Cases[area];
                months[k][area] = (months[k][area] * discount) + month.Seen[area];
            }
        }

        return Read(month.Month);
    }

    private double[]?[] Read(Month month)
    {
        var rows = new double[]?[panel.Data.Areas.Count];
        int[] named = [.. Enumerable.Range(0, rows.Length).Where(area => panel.Data.Areas[area].IsNamedBy(month))];
        var usual = named.Sum(area => cases[LongRun][area]) / Math.Max(1, named.Sum(area => months[LongRun][area]));
        foreach (var area in named)
        {
            var row = new double[Count];
            var longer = usual;
            for (var k = LongRun; k >= 0; k--)
            {
                row[k] = (cases[k][area] + (PriorMonths * longer)) / (months[k][area] + PriorMonths);
                longer = row[k];
            }

            rows[area] = row;
        }

        var site = MeansOf(named);
        foreach (var area in named)
        {
            var row = rows[area]!;
            row[(int)Predictor.Site] = Scaled(area, site);
            row[(int)Predictor.Neighbours] = Scaled(
                area,
                panel.Neighbours[area] is [_, ..] near ? MeansOf(near) : site
            );
            row[(int)Predictor.Floor] = FloorMonths / (months[LongRun][area] + FloorMonths) / named.Length;
        }

        return rows;

        (double Recent, double LongRun) MeansOf(int[] areas)
        {
            var recent = 0.0;
            var longRun = 0.0;
            foreach (var area in areas)
            {
                recent += rows[area]![Recent] / areas.Length;
                longRun += rows[area]![LongRun] / areas.Length;
            }

            return (recent, longRun);
        }
    }

    private double Scaled(int area, (double Recent, double LongRun) others) =>
        others.Recent * (cases[LongRun][area] + PriorCases) / ((others.LongRun * months[LongRun][area]) + PriorCases);
}
