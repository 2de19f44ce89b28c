using NetTopologySuite.Geometries;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading.Maps;

/// <summary>A shape, and its properties as text.</summary>
internal sealed record MapFeature(Geometry? Shape, IReadOnlyDictionary<string, string> Properties);

/// <param name="MetresPerUnit">Null where the file does not say that it is projected.</param>
internal sealed record MapFile(IReadOnlyList<MapFeature> Features, string Description, double? MetresPerUnit = null);

/// <summary>Reads the outlines of areas.</summary>
internal static class Boundaries
{
    public static FileReading Read(SourceFile file, ReadingJob job)
    {
        var map =
            FileFormat.IsShapefile(file.Bytes) || FileFormat.IsZip(file.Bytes)
                ? Refuse.IfDamaged("shapefile", () => Shapefiles.Read(file, job.Source.Encoding))
                : Refuse.IfDamaged("GeoJSON", () => GeoJson.Read(file.Bytes, job.Source.Encoding));
        var names = map
            .Features.SelectMany(feature => feature.Properties.Keys)
            .Distinct()
            .Take(ReadingLimits.MaxColumns)
            .ToArray();
        var rows = map
            .Features.Select(
                (feature, at) =>
                    new Row(
                        at + 1,
                        [
                            .. names.Select(name =>
                                SheetCell.OfText(feature.Properties.GetValueOrDefault(name, ""), at + 1)
                            ),
                        ]
                    )
            )
            .ToArray();
        if (rows.Length == 0)
        {
            throw Refuse.Map("it has no shapes. Export the layer of areas again.");
        }

        ColumnSample[] samples = [.. names.Select((name, index) => new ColumnSample(name, index, rows, job))];
        var filter = new RowFilter(samples, job);
        var area = NameColumn(samples, job);
        var isDegrees =
            map.Features.All(feature =>
                feature.Shape?.EnvelopeInternal
                    is null
                        or { IsNull: true }
                        or { MinX: >= -360, MaxX: <= 360, MinY: >= -90, MaxY: <= 90 }
            ) && map.MetresPerUnit is null;
        job.Note($"{map.Description}, in {(isDegrees ? "degrees" : "projected coordinates")}.");
        List<SourceRecord> records = [];
        foreach (var row in rows.Where(row => filter.Refuses(row) is null && !filter.Excludes(row)))
        {
            var name = row[area.Index].Text;
            var polygons = Polygons(map.Features[row.Line - 1].Shape, isDegrees ? 1 : map.MetresPerUnit ?? 1).ToArray();
            if (job.Lexicon.IsBlank(name) || polygons.Length == 0)
            {
                job.Faults.Add(
                    (polygons.Length == 0 ? Problem.NoPolygon : Problem.NoName).At(
                        row.Line,
                        Loss.Row,
                        Field.Area.Name(),
                        name
                    )
                );
                continue;
            }

            records.Add(
                new BoundaryRecord
                {
                    Line = row.Line,
                    Area = name,
                    Polygons = polygons,
                    Unit = isDegrees ? MapUnit.Degrees : MapUnit.Metres,
                }
            );
        }

        return records.Count + job.Faults.Count == 0
            ? throw Refuse.NoRows(
                $"no shape has the values that \"where\" asks for, {Quote.All(job.Source.Where.Values)}. "
                    + "Correct \"where\"."
            )
            : new() { Records = records, Columns = [new(Field.Area.Name(), area.Header)] };
    }

    // A map names each shape at several levels, and the shape's own name is the one that varies most.
    private static ColumnSample NameColumn(ColumnSample[] samples, ReadingJob job)
    {
        if (job.Source.Columns.GetValueOrDefault(Field.Area.Name()) is { } header)
        {
            return ColumnSample.Named(samples, header, "\"area\" in \"columns\"");
        }

        var texts = samples.Where(sample => sample.IsMostlyFilled && !sample.HoldsNumbers).ToArray();
        var worded = Array.FindAll(texts, sample => !sample.Most(cell => cell.HasDigit));
        return texts
            .Where(sample => job.Match(sample.Header).ContainsKey(Field.Area))
            .OrderByDescending(sample => sample.Values.Distinct().Count())
            .ThenBy(sample => job.Match(sample.Header)[Field.Area].Certainty)
            .ThenBy(sample => job.Match(sample.Header)[Field.Area].Rank)
            .FirstOrDefault(sample =>
                worded.All(other => other.Values.Distinct().Count() < 2 * sample.Values.Distinct().Count())
            )
            ?? (worded.Where(sample => !sample.HasRepeats).ToArray() is [var only] ? only : null)
            ?? throw Refuse
                .Headers(
                    samples.Length == 0
                        ? "its shapes have no properties, so nothing names the areas. "
                            + "Export the layer again with a column of names."
                        : "it is not clear which property names the areas. "
                            + $"It has {Quote.All(samples.Select(sample => sample.Header))}. "
                            + "Name one in \"columns\", as in \"area\": \"PROPERTY\"."
                )
                .Asking(
                    "Which property holds the names of the areas?",
                    texts
                        .Take(8)
                        .Select(sample => new Answer(
                            $"{Quote.One(sample.Header)}, as in {Quote.One(sample.Values[0].Text)}",
                            SourceChange.Column(Field.Area, sample.Header)
                        ))
                );
    }

    private static IEnumerable<MapPolygon> Polygons(Geometry? shape, double scale)
    {
        MapPoint[] Ring(LineString ring) =>
            [.. ring.Coordinates.Select(point => new MapPoint(point.X * scale, point.Y * scale))];
        return shape switch
        {
            Polygon { IsEmpty: false } polygon
                when polygon.Coordinates.All(point => Math.Abs(point.X) < 1e9 && Math.Abs(point.Y) < 1e9)
                    && polygon.Area > 0 =>
            [
                new(Ring(polygon.Shell), [.. polygon.Holes.Where(hole => !hole.IsEmpty).Select(Ring)]),
            ],
            GeometryCollection parts => parts.Geometries.SelectMany(part => Polygons(part, scale)),
            _ => [],
        };
    }
}
