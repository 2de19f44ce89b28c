using System.IO.Compression;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>Opens zip files, which workbooks are, within the limits.</summary>
internal static class Archive
{
    private const long AlwaysAllowed = 64 * ReadingLimits.Megabyte;

    public static ZipArchive Open(byte[] bytes)
    {
        var zip = new ZipArchive(new MemoryStream(bytes, writable: false));

        // The declared lengths can be trusted, because the runtime unpacks no more than an entry declares.
        var unpacked = zip.Entries.Sum(entry => (double)(ulong)entry.Length);
        var limit = Math.Clamp(
            (long)bytes.Length * ReadingLimits.MaxPackingRatio,
            AlwaysAllowed,
            ReadingLimits.MaxUnpackedBytes
        );
        if (unpacked <= limit)
        {
            return zip;
        }

        zip.Dispose();
        throw Refuse.TooLarge(
            $"it unpacks to {Math.Ceiling(unpacked / ReadingLimits.Megabyte)} MB, "
                + "and the limit for a file of its size is "
                + $"{limit / ReadingLimits.Megabyte} MB. Copy the table into a new workbook, or save it as CSV."
        );
    }

    /// <summary>An entry's bytes, or the first <paramref name="most"/> of them.</summary>
    public static byte[] Read(ZipArchiveEntry entry, long most = ReadingLimits.MaxUnpackedBytes)
    {
        var bytes = new byte[Math.Min(entry.Length, most)];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}
