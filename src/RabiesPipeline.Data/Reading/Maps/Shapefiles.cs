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

        // Without a code page, Latin-1 keeps each byte, so that the names can be decoded as any other text is.
        var encoding = Declared(codePage, Part(".cpg"), table);
        string Decode(object? value) =>
            Convert.ToString(value, CultureInfo.InvariantCulture) is not { } text ? ""
            : encoding is null ? Utf8Text.Decode(Encoding.Latin1.GetBytes(text), codePage).ToString()
            : text;
        var options = new ShapefileReaderOptions
        {
            Encoding = encoding ?? Encoding.Latin1,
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

    /// <summary>
    /// The encoding that the source names, or else the .cpg. UTF-8 is taken wherever the names are valid in it, since
    /// programs leave an old .cpg beside new names, and never where they are not.
    /// </summary>
    private static Encoding? Declared(string? codePage, byte[]? cpg, byte[] dbf)
    {
        var records = dbf.AsSpan(Math.Min(dbf.Length, BinaryPrimitives.ReadUInt16LittleEndian(dbf.AsSpan(8))));
        if (!Ascii.IsValid(records) && System.Text.Unicode.Utf8.IsValid(records))
        {
            return Encoding.UTF8;
        }

        // ArcGIS writes ISO 8859-2 as 88592, and a code page as 1250, "ANSI 1250" or "OEM 866".
        var name = codePage ?? Encoding.UTF8.GetString(cpg ?? []).Trim('\uFEFF', ' ', '\r', '\n', '\0');
        var declared =
            CodePageName().Match(name) is { Success: true } match
                ? Utf8Text.CodePage(
                    match.Groups["part"].Success ? "iso-8859-" + match.Groups["part"].Value : match.Groups["page"].Value
                )
            : name.Length > 0 ? Utf8Text.CodePage(name)
            : null;

        // UTF-8 that is not valid is usually a name cut in the middle of a letter, at the end of its field.
        return
            declared is UTF8Encoding
            && !Encoding.UTF8.GetString(records).Any(letter => letter is > '\u007F' and not '\uFFFD')
            ? null
            : declared;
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

    [GeneratedRegex(
        @"^((ISO)?[ _-]?8859[ _-]?(?<part>[0-9]{1,2})|(ANSI|OEM|CP|Windows)?[ _-]?(?<page>[0-9]{3,5}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CodePageName();

    [GeneratedRegex("""UNIT\["[^"]*",\s*([0-9.]+)""")]
    private static partial Regex Unit();
}
