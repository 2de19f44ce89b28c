using System.IO.Compression;
using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Reading;

public sealed class BoundaryTests
{
    private const string Square = """{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}""";

    internal static string Collection(params (string Properties, string Geometry)[] features) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features.Select(one => $$"""{"type":"Feature","properties":{ {{one.Properties}} },"geometry":{{one.Geometry}} }"""))}}]}""";

    /// <summary>Two areas, the second with a hole.</summary>
    internal static SourceFile Shapes(Encoding encoding)
    {
        using var folder = new TemporaryFolder();
        Feature Area(string name, string outline) =>
            new(new WKTReader().Read(outline), new AttributesTable { { "NOMBDEP", "Sur" }, { "NOMBDIST", name } });
        Shapefile.WriteAllFeatures(
            [
                Area("Cañete", "POLYGON((0 0,0 1000,1000 1000,0 0))"),
                Area("Jaén", "POLYGON((0 0,900 900,900 0,0 0),(600 100,700 100,700 200,600 100))"),
            ],
            folder["map.shp"],
            encoding: encoding
        );
        SourceFile Part(string path) => new(Path.GetFileName(path), File.ReadAllBytes(path));
        return Part(folder["map.shp"]) with { Companions = [Part(folder["map.dbf"])] };
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void A_shapefile_gives_its_names_and_holes_without_a_word_on_its_encoding(string encoding)
    {
        var areas = Read(Shapes(Encoding.GetEncoding(encoding))).Records.Cast<BoundaryRecord>();
        Assert.Equal(
            [("Cañete", 0, MapUnit.Metres), ("Jaén", 1, MapUnit.Metres)],
            areas.Select(area => (area.Area, area.Polygons.Single().Holes.Count, area.Unit))
        );
    }

    [Fact]
    public void A_projection_in_feet_is_turned_into_metres()
    {
        var shapes = Shapes(Encoding.UTF8);
        var feet = new SourceFile(
            "map.prj",
            """PROJCS["x",GEOGCS["y",UNIT["Degree",0.0174]],UNIT["Foot",0.3048]]"""u8.ToArray()
        );
        var first = (BoundaryRecord)Read(shapes with { Companions = [.. shapes.Companions, feet] }).Records[0];
        Assert.Equal(304.8, first.Polygons[0].Outline.Max(point => point.X), 1e-9);
    }

    [Fact]
    public void A_shapefile_can_stay_in_its_zip()
    {
        var shapes = Shapes(Encoding.UTF8);
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var part in shapes.Companions.Append(shapes))
            {
                using var entry = zip.CreateEntry("maps/" + part.Name).Open();
                entry.Write(part.Bytes);
            }
        }

        Assert.Equal(["Cañete", "Jaén"], Read(new("map.zip", bytes.ToArray())).Records.Select(area => area.Area));
    }

    [Fact]
    public void A_shapefile_without_its_table_or_its_end_is_refused()
    {
        var shapes = Shapes(Encoding.UTF8);
        Assert.Contains("map.dbf, which holds the names", Readings.Refusal(Read(shapes with { Companions = [] })));
        Assert.Contains("damaged or incomplete", Readings.Refusal(Read(shapes with { Bytes = shapes.Bytes[..^20] })));
    }

    [Fact]
    public void An_area_is_named_by_the_level_that_tells_the_shapes_apart()
    {
        var map = Collection(
            (""" "province":"South","NAME_2":"A","GID_2":"X.1" """, Square),
            (""" "province":"South","NAME_2":"B","GID_2":"X.2" """, Square)
        );
        Assert.Equal(["A", "B"], Readings.Read(map, SourceKind.Boundaries).Records.Select(area => area.Area));
    }

    [Fact]
    public void An_open_ring_is_closed_and_a_point_is_set_aside()
    {
        var map = Collection(
            (
                "\"name\":\"A\"",
                """{"type":"MultiPolygon","coordinates":[[[[0,0,9],[1,0,9],[1,1,9]]],[[[2,2],[3,2],[3,3],[2,2]]]]}"""
            ),
            ("\"name\":\"B\"", """{"type":"Point","coordinates":[0,0]}""")
        );
        var reading = Readings.Read(map, SourceKind.Boundaries);
        var area = Assert.IsType<BoundaryRecord>(Assert.Single(reading.Records));
        Assert.Equal([4, 4], area.Polygons.Select(polygon => polygon.Outline.Count));
        Assert.Equal((MapUnit.Degrees, 2), (area.Unit, Assert.Single(reading.Faults).Line));
    }

    [Theory]
    [InlineData("""{"type":"Topology"}""", "TopoJSON")]
    [InlineData("{\"type\":\n\"Feature", "line 2")]
    [InlineData("area,x,y", "neither GeoJSON nor")]
    [InlineData("""{"type":"Feature","properties":{"a":"x","b":"y"},"geometry":null}""", "\"area\": \"PROPERTY\"")]
    public void What_is_no_map_of_named_areas_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Readings.Refusal(Readings.Read(text, SourceKind.Boundaries)));

    private static FileReading Read(SourceFile file) =>
        SourceReader.Read(file, Readings.Source(SourceKind.Boundaries), Readings.Context);
}
