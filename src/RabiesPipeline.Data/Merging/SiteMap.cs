using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Simplify;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>The site's boundaries in kilometres from their centre, and which areas touch.</summary>
internal sealed class SiteMap
{
    private const double KilometresPerDegree = 111.195;

    // Boundaries that were drawn one by one leave slivers between neighbours.
    private const double TouchingKilometres = 0.025;

    // A page shows about this many distinct points across the map, and an area keeps its form with this many across
    // itself.
    private const double PointsAcrossMap = 1200;
    private const double PointsAcrossArea = 40;

    private readonly SortedDictionary<string, Outline> outlines = new(StringComparer.Ordinal);
    private readonly double extent;

    /// <param name="versions">Oldest first. The newest file that has an area gives its shape.</param>
    public SiteMap(IReadOnlyList<VersionRows> versions, List<Notice> warnings)
    {
        var files = versions
            .Select(version =>
                (
                    version.File,
                    Rows: version
                        .Rows.Cast<BoundaryRecord>()
                        .Where(row => row.Area is not null && row.Polygons.Count > 0)
                        .ToList()
                )
            )
            .Where(file => file.Rows.Count > 0)
            .ToList();
        if (files.Count == 0)
        {
            return;
        }

        var unit = files[^1].Rows[0].Unit;
        warnings.AddRange(
            files
                .Where(file => file.Rows[0].Unit != unit)
                .Select(file => new Notice("merge.mapUnitsDiffer").WithText("file", file.File))
        );
        var shapes = files
            .Where(file => file.Rows[0].Unit == unit)
            .SelectMany(file => file.Rows.GroupBy(row => row.Area!))
            .GroupBy(area => area.Key)
            .Select(area => (Name: area.Key, Polygons: area.Last().SelectMany(row => row.Polygons).ToList()))
            .ToList();
        var project = Projection(
            new Envelope(
                shapes
                    .SelectMany(area => area.Polygons)
                    .SelectMany(piece => piece.Outline)
                    .Select(point => new Coordinate(point.X, point.Y))
            ),
            unit
        );
        foreach (var (name, polygons) in shapes)
        {
            outlines[name] = new([
                .. polygons.Select(piece =>
                    piece.Holes.Prepend(piece.Outline).Select(ring => ring.Select(project).ToArray()).ToArray()
                ),
            ]);
        }

        extent = outlines.Values.Aggregate(new Envelope(), (all, outline) => all.ExpandedBy(outline.Bounds)).MaxExtent;
    }

    public IReadOnlyCollection<string> Areas => outlines.Keys;

    public IReadOnlyList<MapPolygon> ShapeOf(string area)
    {
        if (!outlines.TryGetValue(area, out var outline))
        {
            return [];
        }

        var tolerance = Math.Min(extent / PointsAcrossMap, outline.Bounds.MaxExtent / PointsAcrossArea);
        var largest = outline.Pieces.MaxBy(piece => new Envelope(piece[0]).Area);
        return
        [
            .. outline
                .Pieces.Select(piece => (Piece: piece, Rings: piece.Select(ring => Simplify(ring, tolerance)).ToList()))
                .Where(piece => IsRing(piece.Rings[0]) || piece.Piece == largest)
                .Select(piece => new MapPolygon(
                    IsRing(piece.Rings[0]) ? piece.Rings[0] : Simplify(piece.Piece[0], 0),
                    [.. piece.Rings.Skip(1).Where(IsRing)]
                )),
        ];
    }

    public IReadOnlyList<string> NeighboursOf(string area) =>
        outlines.TryGetValue(area, out var outline)
            ? [.. outlines.Where(other => other.Key != area && outline.Touches(other.Value)).Select(other => other.Key)]
            : [];

    // An equirectangular projection, which is true to about 1% over a district or a small country.
    private static Func<MapPoint, Coordinate> Projection(Envelope bounds, MapUnit unit)
    {
        var centre = bounds.Centre;
        var north = unit == MapUnit.Degrees ? KilometresPerDegree : 0.001;
        var east = unit == MapUnit.Degrees ? north * Math.Cos(double.DegreesToRadians(centre.Y)) : north;
        return point => new(Math.Round((point.X - centre.X) * east, 4), Math.Round((point.Y - centre.Y) * north, 4));
    }

    private static List<MapPoint> Simplify(Coordinate[] ring, double tolerance) =>
        [
            .. DouglasPeuckerSimplifier
                .Simplify(new LineString(ring), tolerance)
                .Coordinates.Select(point => new MapPoint(point.X, point.Y)),
        ];

    private static bool IsRing(List<MapPoint> points) => points.Count >= 4;

    /// <summary>An area's pieces, each an outer ring followed by its holes.</summary>
    private sealed class Outline
    {
        private readonly MultiLineString edges;
        private readonly Lazy<IndexedFacetDistance> index;

        public Outline(Coordinate[][][] pieces)
        {
            Pieces = pieces;
            edges = new([.. pieces.SelectMany(piece => piece).Select(ring => new LineString(ring))]);
            Bounds = edges.EnvelopeInternal;
            index = new(() => new(edges));
        }

        public Coordinate[][][] Pieces { get; }

        public Envelope Bounds { get; }

        public bool Touches(Outline other) =>
            Bounds.Distance(other.Bounds) <= TouchingKilometres
            && index.Value.IsWithinDistance(other.edges, TouchingKilometres);
    }
}
