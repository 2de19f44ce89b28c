using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Reading.Maps;

/// <summary>Reads a shapefile from its parts, or from a zip of them.</summary>
internal static partial class Shapefiles
{
    public static MapFile Read(SourceFile file, string? codePage)
    {
        file = FileFormat.IsZip(file.Bytes) ? Unzip(file.Bytes) : file;
        byte[]? Part(string ending) =>
            file
                .Companions.FirstOrDefault(part => part.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
                ?.Bytes;
        var table = Part(".dbf")
            ?? throw Refuse.Map(
                $"{Path.ChangeExtension(Path.GetFileName(file.Name), ".dbf")}, which holds the names of the areas, "
                    + "is missing. Put it beside the .shp file."
            );
        CheckLengths(file.Bytes);

        // Latin-1 keeps each byte, so that the names can be decoded as any other text is.
        codePage ??=
            Part(".cpg") is { } declared
            && Encoding.ASCII.GetString(declared).Replace("ANSI", "", StringComparison.Ordinal).Trim() is var name
            && Utf8Text.CodePage(name) is { IsSingleByte: true }
                ? name
                : null;
        string Decode(object? value) =>
            Utf8Text
                .Decode(Encoding.Latin1.GetBytes(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""), codePage)
                .ToString();
        var options = new ShapefileReaderOptions
        {
            Encoding = Encoding.Latin1,
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
        };
        using var reader = Shapefile.OpenRead(
            new MemoryStream(file.Bytes, writable: false),
            new MemoryStream(table, writable: false),
            options
        );
        MapFeature[] features =
        [
            .. reader.Select(feature => new MapFeature(
                feature.Geometry,
                feature.Attributes.GetNames().ToDictionary(Decode, name => Decode(feature.Attributes[name]))
            )),
        ];
        return new(features, "A shapefile", MetresPerUnit(Encoding.ASCII.GetString(Part(".prj") ?? [])));
    }

    private static SourceFile Unzip(byte[] bytes)
    {
        using var zip = Archive.Open(bytes);
        var shapes = zip
            .Entries.Where(entry =>
                entry.Name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.')
            )
            .ToArray();
        if (shapes is not [var shape])
        {
            throw Refuse.Map(
                shapes.Length == 0
                    ? "this archive or workbook holds no shapefile. Export the areas as GeoJSON or as a shapefile."
                    : $"the archive holds several shapefiles, {Quote.All(shapes.Select(entry => entry.Name))}. "
                        + "Unpack the one with the site's areas into the inbox."
            );
        }

        var parts = zip.Entries.Where(entry =>
            entry != shape && entry.FullName.StartsWith(shape.FullName[..^3], StringComparison.OrdinalIgnoreCase)
        );
        return new(shape.Name, Archive.Read(shape))
        {
            Companions = [.. parts.Select(entry => new SourceFile(entry.Name, Archive.Read(entry)))],
        };
    }

    // The library sizes its arrays by what a record declares, so each record is first checked against the length of the
    // file.
    private static void CheckLengths(ReadOnlySpan<byte> shp)
    {
        const int FileHeader = 100,
            RecordHeader = 8,
            BeforeCounts = 36;
        if (BinaryPrimitives.ReadInt32LittleEndian(shp[32..]) is not (5 or 15 or 25))
        {
            throw Refuse.Map(
                "the shapefile holds points or lines, not polygons. Export the layer with the outlines of the areas."
            );
        }

        var rest = shp[FileHeader..checked(2 * BinaryPrimitives.ReadInt32BigEndian(shp[24..]))];
        while (!rest.IsEmpty)
        {
            var record = rest.Slice(RecordHeader, checked(2 * BinaryPrimitives.ReadInt32BigEndian(rest[4..])));
            if (
                record.Length > BeforeCounts
                && (4L * BinaryPrimitives.ReadUInt32LittleEndian(record[BeforeCounts..]))
                    + (16L * BinaryPrimitives.ReadUInt32LittleEndian(record[(BeforeCounts + 4)..]))
                    > record.Length
            )
            {
                throw new InvalidDataException("a shape has more points than bytes");
            }

            rest = rest[(RecordHeader + record.Length)..];
        }
    }

    // The last unit of a projection is that of its coordinates: metres, or in some countries feet.
    private static double? MetresPerUnit(string projection) =>
        projection.TrimStart().StartsWith("PROJ", StringComparison.OrdinalIgnoreCase)
            ? Unit().Matches(projection) is [.., var last]
            && double.TryParse(last.Groups[1].Value, CultureInfo.InvariantCulture, out var metres)
            && metres is > 0.1 and <= 1000
                ? metres
                : 1
            : null;

    [GeneratedRegex("""UNIT\["[^"]*",\s*([0-9.]+)""")]
    private static partial Regex Unit();
}
