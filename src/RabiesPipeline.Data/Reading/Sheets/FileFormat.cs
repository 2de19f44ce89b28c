namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>Tells formats apart by their first bytes, since a file's extension is often wrong.</summary>
internal static class FileFormat
{
    private const string Remedy = "Open it in a spreadsheet program and save it as .xlsx or CSV.";

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>A compound document, or the bare records of an older Excel.</summary>
    public static bool IsXls(ReadOnlySpan<byte> bytes) =>
        bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    public static bool IsShapefile(ReadOnlySpan<byte> bytes) => bytes is [0, 0, 0x27, 0x0A, ..];

    public static RefusedException NotATable(string what) =>
        Refuse.Format($"this is {what}, not a CSV file or an Excel workbook. {Remedy}");

    public static void RefuseOtherBinaries(ReadOnlySpan<byte> bytes)
    {
        var what = bytes switch
        {
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "a PDF",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
            [0x1F, 0x8B, ..] or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] or [(byte)'7', (byte)'z', 0xBC, ..] =>
                "a compressed archive",
            _ => IsShapefile(bytes) ? "a shapefile" : null,
        };
        if (what is not null)
        {
            throw NotATable(what);
        }
    }

    /// <summary>What the bytes are, if they are no delimited text.</summary>
    public static string? OtherText(ReadOnlySpan<byte> utf8)
    {
        var start = utf8[..Math.Min(utf8.Length, 4096)].TrimStart(" \t\r\n"u8);
        var controls = 0;
        foreach (var letter in start)
        {
            controls += letter is < 9 or (> 13 and < 26) ? 1 : 0;
        }

        return start switch
        {
            _ when controls > 2 + (start.Length / 25) => "binary data",
            [(byte)'<', ..] when start.IndexOf("</"u8) > 0 || start[1..].StartsWith("?xml"u8) => "a web page or XML",
            [(byte)'{', ..] or [(byte)'[', (byte)'{' or (byte)'\r' or (byte)'\n', ..] => "JSON",
            _ => null,
        };
    }
}
