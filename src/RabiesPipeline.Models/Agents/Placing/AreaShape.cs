using NetTopologySuite.Geometries;
using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>An area's shape on the lattice of square metres.</summary>
internal sealed class AreaShape
{
    public const double MetresPerKm = 1000;

    // A very thin shape fills almost none of its rectangle. After so many draws outside it, a home is put on its edge.
    private const int MostTries = 200;

    private readonly (MapPoint[][] Rings, GridRectangle Bounds, double SquareKm)[] pieces;

    public AreaShape(IReadOnlyList<MapPolygon> shape)
    {
        pieces =
        [
            .. shape
                .Where(piece => piece.Outline.Count > 0)
                .Select(piece =>
                    (
                        piece.Holes.Prepend(piece.Outline).Select(ring => ring.ToArray()).ToArray(),
                        BoundsOf(piece.Outline),
                        piece.SquareKm
                    )
                ),
        ];
        SquareKm = pieces.Sum(piece => piece.SquareKm);
    }

    public double SquareKm { get; }

    public GridRectangle Bounds => GridRectangle.Enclosing(pieces.Select(piece => piece.Bounds));

    /// <summary>A patch inside it, each as likely as the next.</summary>
    public Patch Draw(RandomStream random)
    {
        var piece = 0;
        var rest = random.Uniform() * SquareKm;
        while (piece < pieces.Length - 1 && (rest -= pieces[piece].SquareKm) > 0)
        {
            piece++;
        }

        var (rings, rectangle, _) = pieces[piece];
        for (var tries = 0; tries < MostTries; tries++)
        {
            var patch = rectangle.Pick(random.Bits());
            if (Contains(rings, (patch.X + 0.5) / MetresPerKm, (patch.Y + 0.5) / MetresPerKm))
            {
                return patch;
            }
        }

        return PatchOf(rings[0][random.Below(rings[0].Length)]);
    }

    private static Patch PatchOf(MapPoint point) =>
        new((int)Math.Floor(point.X * MetresPerKm), (int)Math.Floor(point.Y * MetresPerKm));

    private static Coordinate[] Coordinates(IReadOnlyList<MapPoint> ring) =>
        [.. ring.Select(point => new Coordinate(point.X, point.Y))];

    private static GridRectangle BoundsOf(IReadOnlyList<MapPoint> ring)
    {
        var bounds = new Envelope(Coordinates(ring));
        var low = PatchOf(new(bounds.MinX, bounds.MinY));
        var high = PatchOf(new(bounds.MaxX, bounds.MaxY));
        return new(low.X, low.Y, high.X - low.X + 1, high.Y - low.Y + 1);
    }

    // A ray from an inner point crosses the rings an odd number of times. This gives a point on a shared border to just
    // one of the two areas. NetTopologySuite puts it on the boundary of both, so its test would place homes
    // differently.
    private static bool Contains(MapPoint[][] rings, double x, double y)
    {
        var inside = false;
        foreach (var ring in rings)
        {
            for (var i = 1; i < ring.Length; i++)
            {
                var a = ring[i - 1];
                var b = ring[i];
                if ((a.Y > y) != (b.Y > y) && x < a.X + ((y - a.Y) * (b.X - a.X) / (b.Y - a.Y)))
                {
                    inside = !inside;
                }
            }
        }

        return inside;
    }
}
