using System.Text.Json;
using NetTopologySuite.Geometries;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Reading.Maps;

/// <summary>
/// Reads RFC 7946, and closes the rings that drawing tools leave open, over which a strict reader would refuse the
/// whole map.
/// </summary>
internal static class GeoJson
{
    private const string Remedy = "Export the areas as GeoJSON or as a shapefile.";

    public static MapFile Read(byte[] bytes, string? codePage)
    {
        var text = Utf8Text.Decode(bytes, codePage).Bytes;
        if (text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            throw Refuse.Format($"this is neither GeoJSON nor a shapefile's .shp. {Remedy}");
        }

        using var document = Parse(text);
        var root = document.RootElement;
        return new(
            Member(root, "type").ToString() switch
            {
                "FeatureCollection" => [.. Items(Member(root, "features")).Select(Feature)],
                "Feature" => [Feature(root)],
                var type => throw Refuse.Map(
                    $"this JSON is {(type == "Topology" ? "TopoJSON" : "no collection of named features")}. {Remedy}"
                ),
            },
            "GeoJSON"
        );
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> text)
    {
        try
        {
            return JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
        }
        catch (JsonException failure)
        {
            throw Refuse.Damaged(
                $"the JSON breaks off or is malformed on line {failure.LineNumber + 1}, "
                    + $"at character {failure.BytePositionInLine + 1}. Export or copy it again."
            );
        }
    }

    private static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    private static JsonElement[] Items(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [];

    private static MapFeature Feature(JsonElement feature)
    {
        var properties = Member(feature, "properties") is { ValueKind: JsonValueKind.Object } given
            ? given
                .EnumerateObject()
                .DistinctBy(property => property.Name)
                .ToDictionary(property => property.Name, property => property.Value.ToString())
            : [];
        if (Member(feature, "id").ToString() is { Length: > 0 } id)
        {
            properties.TryAdd("id", id);
        }

        return new(Shape(Member(feature, "geometry")), properties);
    }

    private static Geometry? Shape(JsonElement geometry) =>
        Member(geometry, "type").ToString() switch
        {
            "Polygon" => Polygon(Member(geometry, "coordinates")),
            "MultiPolygon" => new GeometryCollection([
                .. Items(Member(geometry, "coordinates")).Select(Polygon).OfType<Geometry>(),
            ]),
            "GeometryCollection" => new GeometryCollection([
                .. Items(Member(geometry, "geometries")).Select(Shape).OfType<Geometry>(),
            ]),
            _ => null,
        };

    private static Polygon? Polygon(JsonElement rings) =>
        Items(rings).Select(Ring).ToArray() is [{ } outline, .. var holes]
            ? new(outline, [.. holes.OfType<LinearRing>()])
            : null;

    private static LinearRing? Ring(JsonElement ring)
    {
        var points = new CoordinateList(
            Items(ring).Select(point => new Coordinate(point[0].GetDouble(), point[1].GetDouble())).ToArray()
        );
        points.CloseRing();
        return points.Count >= 4 ? new(points.ToCoordinateArray()) : null;
    }
}
