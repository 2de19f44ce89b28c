using RabiesPipeline.Statistics.Sampling;
using static System.FormattableString;

namespace RabiesPipeline.ExampleGenerator;

/// <summary>
/// The districts as GeoJSON: a bent grid, laid in the open sea at 0° N 0° E so that it is no real city.
/// </summary>
internal static class CityMap
{
    private const int PointsOnASide = 8;
    private const double DegreesOfASide = 0.035;

    public static string GeoJson(Seed seed) =>
        "{\"type\":\"FeatureCollection\",\"name\":\"Synthetic districts of an invented city\",\"features\":[\n"
        + string.Join(
            ",\n",
            District.All.Select(district =>
                $"{{\"type\":\"Feature\",\"properties\":{{\"district\":\"{district.Name}\"}},"
                + $"\"geometry\":{{\"type\":\"Polygon\",\"coordinates\":[[{Ring(district, seed)}]]}}}}"
            )
        )
        + "\n]}\n";

    private static string Ring(District district, Seed seed)
    {
        var x = district.Column * PointsOnASide;
        var y = district.Row * PointsOnASide;
        var points = new List<string> { Point(x, y, seed) };
        foreach (
            var (east, north) in new[] { (1, 0), (0, 1), (-1, 0), (0, -1) }.SelectMany(way =>
                Enumerable.Repeat(way, PointsOnASide)
            )
        )
        {
            points.Add(Point(x += east, y += north, seed));
        }

        return string.Join(',', points);
    }

    // A point moves by its place in the grid alone, so neighbours share their edges exactly.
    private static string Point(int column, int row, Seed seed)
    {
        var random = seed.For(column).For(row).Stream();
        var x = ((double)column / PointsOnASide) - 2;
        var y = ((double)row / PointsOnASide) - 1.5;
        var east =
            (x * Math.Sqrt(1 - (y * y / 7)))
            + (0.2 * Math.Sin((1.9 * y) + (0.7 * x)))
            + (0.07 * (random.Uniform() - 0.5));
        var north =
            (y * Math.Sqrt(1 - (x * x / 10)))
            + (0.17 * Math.Sin((1.7 * x) + 1 - (0.6 * y)))
            + (0.07 * (random.Uniform() - 0.5));
        return Invariant($"[{east * DegreesOfASide:0.00000},{north * DegreesOfASide:0.00000}]");
    }
}
