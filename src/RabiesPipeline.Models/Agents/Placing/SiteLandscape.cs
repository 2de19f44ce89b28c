using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>Places a site's dogs on a lattice of square metres.</summary>
internal static class SiteLandscape
{
    private const double LargestDistanceFactor = 100;

    /// <summary>One zone for each part, in the same order.</summary>
    /// <param name="density">Dogs per square kilometre where there is no shape.</param>
    public static Landscape Build(
        IReadOnlyList<SitePart> parts,
        int dogs,
        double density,
        RoamingShares shares,
        Seed seed
    )
    {
        var rectangles = parts.Select(part => part.Shape?.Bounds).OfType<GridRectangle>().ToArray();
        var map = rectangles.Length > 0 ? GridRectangle.Enclosing(rectangles) : new(0, 0, 0, 0);
        var spacing = AreaShape.MetresPerKm / Math.Sqrt(density);
        var squares = new RowsOfSquares(map.Right, map.Bottom, (int)(spacing * Math.Sqrt(dogs)));
        var zones = parts
            .Zip(Apportion(parts, dogs), (part, homes) =>
                part.Shape is { } shape
                    ? ZoneOf(
                        homes,
                        map,
                        Math.Max(1, AreaShape.MetresPerKm * Math.Sqrt(shape.SquareKm / homes)),
                        shape.Draw
                    )
                    : Square(homes, squares.Take((int)Math.Ceiling(spacing * Math.Sqrt(homes))), spacing)
            )
            .ToArray();

        var shrink = Math.Min(
            1,
            AgentParameters.RoamingHomes * Landscape.TypicalSpacing(zones) / AgentParameters.RoamingMetres
        );
        return new(
            zones,
            new(
                shares.Confined,
                shares.Stray,
                (int)(shrink * AgentParameters.RoamingMetres),
                (int)(shrink * AgentParameters.StrayMetres)
            ),
            seed
        );
    }

    // Rounding the running sum keeps the total; only the minimum of one dog each can add to it.
    private static IEnumerable<int> Apportion(IReadOnlyList<SitePart> parts, int dogs)
    {
        var total = parts.Sum(part => part.Dogs);
        var sum = 0.0;
        var given = 0;
        foreach (var part in parts)
        {
            var homes = Math.Max(1, (int)Math.Round((sum += part.Dogs) / total * dogs) - given);
            given += homes;
            yield return homes;
        }
    }

    private static Zone Square(int homes, GridRectangle edges, double spacing) =>
        ZoneOf(homes, edges, spacing, random => edges.Pick(random.Bits()));

    private static Zone ZoneOf(int homes, GridRectangle edges, double spacing, Func<RandomStream, Patch> place) =>
        new(homes, edges, spacing, place)
        {
            DistanceFactor = Math.Clamp(spacing / AgentParameters.WidestSpacing, 1, LargestDistanceFactor),
        };

    // Nothing says what an unmapped area borders on, so each is a closed square. They are stacked beside the map in
    // rows.
    private sealed class RowsOfSquares(int left, int bottom, int width)
    {
        private int used;
        private int floor;
        private int height;

        public GridRectangle Take(int side)
        {
            if (used > 0 && used + side > width)
            {
                used = 0;
                floor += height;
                height = 0;
            }

            var square = new GridRectangle(left + used, bottom + floor, side, side);
            used += side;
            height = Math.Max(height, side);
            return square;
        }
    }
}
