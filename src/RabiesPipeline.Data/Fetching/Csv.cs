using System.Buffers;
using System.Text;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Fetching;

/// <summary>The one form in which a service's table is stored.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"");

    public static byte[] Of(IEnumerable<string> headers, IEnumerable<IEnumerable<string?>> rows)
    {
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, new UTF8Encoding(false));
        foreach (var row in rows.Prepend(headers))
        {
            writer.Write(string.Join(',', row.Select(Cell)));
            writer.Write('\n');
            if (bytes.Length > ReadingLimits.MaxFileBytes)
            {
                throw FetchException.TooLarge();
            }
        }

        writer.Flush();
        return bytes.ToArray();
    }

    private static string Cell(string? text)
    {
        var line = (text ?? "").ReplaceLineEndings(" ").Replace('\t', ' ');
        return line.AsSpan().ContainsAny(NeedQuotes) ? $"\"{line.Replace("\"", "\"\"")}\"" : line;
    }
}
