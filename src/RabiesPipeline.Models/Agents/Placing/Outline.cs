using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>An area's shape on the lattice of square metres.</summary>
internal sealed class Outline
{
    public const double MetresPerKm = 1000;

    // A sliver can fill next to none of its box. A home that misses it so often is put on its edge.
    private const int MostTries = 200;

    private readonly (MapPoint[][] Rings, Box Box, double SquareKm)[] pieces;

    public Outline(IReadOnlyList<MapPolygon> shape)
    {
        pieces =
        [
            .. shape
                .Where(piece => piece.Outline.Count > 0)
                .Select(piece =>
                    (
                        piece.Holes.Prepend(piece.Outline).Select(ring => ring.ToArray()).ToArray(),
                        Box.Enclosing(piece.Outline.Select(PatchOf).Select(patch => new Box(patch.X, patch.Y, 1, 1))),
                        Math.Max(0, SquareKmOf(piece.Outline) - piece.Holes.Sum(SquareKmOf))
                    )
                ),
        ];
        SquareKm = pieces.Sum(piece => piece.SquareKm);
    }

    public double SquareKm { get; }

    public Box Box => Box.Enclosing(pieces.Select(piece => piece.Box));

    /// <summary>A patch inside it, each as likely as the next.</summary>
    public Patch Draw(RandomStream random)
    {
        var piece = 0;
        var rest = random.Uniform() * SquareKm;
        while (piece < pieces.Length - 1 && (rest -= pieces[piece].SquareKm) > 0)
        {
            piece++;
        }

        var (rings, box, _) = pieces[piece];
        for (var tries = 0; tries < MostTries; tries++)
        {
            var patch = box.Pick(random.Bits());
            if (Contains(rings, (patch.X + 0.5) / MetresPerKm, (patch.Y + 0.5) / MetresPerKm))
            {
                return patch;
            }
        }

        return PatchOf(rings[0][random.Below(rings[0].Length)]);
    }

    private static Patch PatchOf(MapPoint point) =>
        new((int)Math.Floor(point.X * MetresPerKm), (int)Math.Floor(point.Y * MetresPerKm));

    // The shoelace formula.
    private static double SquareKmOf(IReadOnlyList<MapPoint> ring) =>
        Math.Abs(ring.Zip(ring.Skip(1), (a, b) => (a.X - b.X) * (a.Y + b.Y)).Sum()) / 2;

    // A ray from an inner point crosses the rings an odd number of times.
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
