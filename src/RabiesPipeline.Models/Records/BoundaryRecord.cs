namespace RabiesPipeline.Models.Records;

/// <summary>A position in a file's own coordinates, or in kilometres east and north on a site's map.</summary>
public readonly record struct MapPoint(double X, double Y);

/// <summary>One piece of an area: its outline and any holes. Each ring ends on its first point.</summary>
public sealed record MapPolygon(IReadOnlyList<MapPoint> Outline, IReadOnlyList<IReadOnlyList<MapPoint>> Holes)
{
    /// <summary>For a piece of a site's map, whose points are in kilometres.</summary>
    internal double SquareKm => Math.Max(0, Enclosed(Outline) - Holes.Sum(Enclosed));

    // The shoelace formula.
    private static double Enclosed(IReadOnlyList<MapPoint> ring) =>
        Math.Abs(ring.Zip(ring.Skip(1), (a, b) => (a.X - b.X) * (a.Y + b.Y)).Sum()) / 2;
}

public enum MapUnit
{
    /// <summary>Longitude and latitude.</summary>
    Degrees,
    Metres,
}

/// <summary>The shape of an area, as its file gives it.</summary>
public sealed record BoundaryRecord : SourceRecord
{
    public required IReadOnlyList<MapPolygon> Polygons { get; init; }

    public required MapUnit Unit { get; init; }
}
