using System.Text;
using System.Text.Json;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// A JSON file written by a person: comments and trailing commas are allowed, and each value knows its line.
/// </summary>
internal sealed class SettingsFile
{
    private const int LongestQuote = 60;
    public static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };
    private readonly Dictionary<string, (int Line, string? Value)> places = [];
    private readonly string name;
    private readonly byte[] utf8;

    /// <exception cref="UsageException">It is not JSON, or gives a key twice.</exception>
    public SettingsFile(byte[] bytes, string name)
    {
        this.name = name;
        utf8 = Encoding.UTF8.GetBytes(Decode(bytes));
        try
        {
            var reader = new Utf8JsonReader(utf8, Lenient);
            var copy = reader;
            Root = JsonElement.ParseValue(ref copy);

            // Reading on throws if anything follows the value.
            copy.Read();
            reader.Read();
            NotePlaces(ref reader, string.Empty);
        }
        catch (JsonException failure)
        {
            var line = (int)(failure.LineNumber ?? 0);
            var text = Encoding.UTF8.GetString(utf8).Split('\n').ElementAtOrDefault(line)?.Trim();
            throw new UsageException(
                $"{name}, line {line + 1}: this is not valid JSON: "
                    + $"{Shorten(string.IsNullOrEmpty(text) ? "the file ends too early" : Secrets.Hide(text))}. "
                    + "Look for a missing comma, quote or bracket there and on the line before."
            );
        }
    }

    public JsonElement Root { get; }

    public ReadOnlySpan<byte> Utf8 => utf8;

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    /// <summary>A message that names the file, the line, the key and its value, and then says what is wrong.</summary>
    public string Problem(string path, string problem)
    {
        var known = path;
        while (!places.ContainsKey(known))
        {
            known = known[..Math.Max(0, known.LastIndexOfAny(['.', '[']))];
        }

        var (line, value) = places[known];
        var subject =
            path.Length == 0 ? string.Empty
            : known == path && value is not null && !Secrets.MayBeUnder(path) ? $"\"{path}\" is {Secrets.Hide(value)}: "
            : $"\"{path}\": ";
        return $"{name}, line {line}: {subject}{problem}";
    }

    private static string Shorten(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;

    // Notepad saves with a byte-order mark, in UTF-16, or in the Western code page.
    private static string Decode(byte[] bytes)
    {
        try
        {
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                new UTF8Encoding(false, throwOnInvalidBytes: true)
            );
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        }
    }

    private void NotePlaces(ref Utf8JsonReader reader, string path)
    {
        var line = utf8.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1;
        var isObject = reader.TokenType == JsonTokenType.StartObject;
        var isArray = reader.TokenType == JsonTokenType.StartArray;
        var value =
            isObject || isArray
                ? null
                : Shorten(Encoding.UTF8.GetString(utf8.AsSpan((int)reader.TokenStartIndex..(int)reader.BytesConsumed)));
        if (!places.TryAdd(path, (line, value)))
        {
            throw new UsageException(
                $"{name}, line {line}: \"{path}\" was already given on line {places[path].Line}. Remove one of the two."
            );
        }

        for (
            var index = 0;
            (isObject || isArray)
                && reader.Read()
                && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray);
            index++
        )
        {
            var child = isObject ? Join(path, reader.GetString()!) : $"{path}[{index}]";
            if (isObject)
            {
                reader.Read();
            }

            NotePlaces(ref reader, child);
        }
    }
}
