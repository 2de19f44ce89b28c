using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>Lays a site's dogs out on a lattice of square metres.</summary>
internal static class SiteGround
{
    private const int RoamingMetres = 200;
    private const int StrayMetres = 500;

    // Where dogs are crowded their ranges shrink, so that a free-roaming dog goes no further than this many homes.
    private const double RoamingHomes = 3;

    // Dogs sparser than 20 a square kilometre really live in settlements with empty land between. Spread evenly, they
    // would never meet, so a rabid dog's distances grow with the spacing beyond this.
    private const double WidestSpacing = 224;
    private const double MostStretch = 100;

    /// <summary>One plot for each territory, in the same order.</summary>
    /// <param name="density">Dogs per square kilometre where there is no shape.</param>
    public static Ground Lay(
        IReadOnlyList<Territory> territories,
        int dogs,
        double density,
        RoamingShares shares,
        Seed seed
    )
    {
        var boxes = territories.Select(territory => territory.Outline?.Box).OfType<Box>().ToArray();
        var map = boxes.Length > 0 ? Box.Enclosing(boxes) : new(0, 0, 0, 0);
        var spacing = Outline.MetresPerKm / Math.Sqrt(density);
        var shelves = new Shelves(map.Right, map.Bottom, (int)(spacing * Math.Sqrt(dogs)));
        var plots = territories
            .Zip(Apportion(territories, dogs), (territory, homes) =>
                territory.Outline is { } outline
                    ? PlotOf(
                        homes,
                        map,
                        Math.Max(1, Outline.MetresPerKm * Math.Sqrt(outline.SquareKm / homes)),
                        outline.Draw
                    )
                    : Square(homes, shelves.Take((int)Math.Ceiling(spacing * Math.Sqrt(homes))), spacing)
            )
            .ToArray();

        var shrink = Math.Min(1, RoamingHomes * Ground.TypicalSpacing(plots) / RoamingMetres);
        return new(
            plots,
            new(shares.Confined, shares.Stray, (int)(shrink * RoamingMetres), (int)(shrink * StrayMetres)),
            seed
        );
    }

    // Rounding the running sum keeps the total; only the floor of one dog each can add to it.
    private static IEnumerable<int> Apportion(IReadOnlyList<Territory> territories, int dogs)
    {
        var total = territories.Sum(territory => territory.Dogs);
        var sum = 0.0;
        var given = 0;
        foreach (var territory in territories)
        {
            var homes = Math.Max(1, (int)Math.Round((sum += territory.Dogs) / total * dogs) - given);
            given += homes;
            yield return homes;
        }
    }

    private static Plot Square(int homes, Box edges, double spacing) =>
        PlotOf(homes, edges, spacing, random => edges.Pick(random.Bits()));

    private static Plot PlotOf(int homes, Box edges, double spacing, Func<RandomStream, Patch> place) =>
        new(homes, edges, spacing, place) { Stretch = Math.Clamp(spacing / WidestSpacing, 1, MostStretch) };

    // Nothing says what an unmapped area borders on, so each is a closed square. They are stacked beside the map in
    // rows.
    private sealed class Shelves(int left, int bottom, int width)
    {
        private int used;
        private int floor;
        private int height;

        public Box Take(int side)
        {
            if (used > 0 && used + side > width)
            {
                used = 0;
                floor = floor + height;
                height = 0;
            }

            var square = new Box(left + used, bottom + floor, side, side);
            used = used + side;
            height = Math.Max(height, side);
            return square;
        }
    }
}
