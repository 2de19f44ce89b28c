using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// Changes the <c>sources</c> of a <c>pipeline.json</c>, and keeps every other byte and every comment.
/// </summary>
internal sealed class SettingsEditor(SettingsFile file)
{
    private byte[] utf8 = file.Utf8.ToArray();

    public byte[] Bytes => utf8;

    /// <summary>JSON on one line, spaced as a person would write it.</summary>
    public static string Inline(JsonNode? value) =>
        value is JsonObject keys
            ? $"{{ {string.Join(", ", keys.Select(key => $"{StoredJson.Write(key.Key)}: {Inline(key.Value)}"))} }}"
            : StoredJson.Write(value);

    public void AddSource(JsonObject source) => Append(["sources"], Inline(source));

    /// <summary>Sets keys of a source, and of the objects within it.</summary>
    public void MergeIntoSource(int number, JsonObject keys) => Merge(["sources", number], keys);

    private void Merge(object[] path, JsonObject keys)
    {
        foreach (var (key, value) in keys)
        {
            if (Find([.. path, key]) is not { } old)
            {
                Append(path, $"{StoredJson.Write(key)}: {Inline(value)}");
            }
            else if (value is JsonObject inner && utf8[old.Start] == '{')
            {
                Merge([.. path, key], inner);
            }
            else
            {
                Replace(old.Start, old.End, Inline(value));
            }
        }
    }

    // A comment after the last entry stays beside that entry.
    private void Append(object[] path, string entry)
    {
        var (start, end, lastStart, lastEnd) = Find(path)!.Value;
        var endOfText = start + utf8.AsSpan(start..(end - 1)).TrimEnd(" \t\r\n"u8).Length;
        var isOnOwnLine = utf8.AsSpan(endOfText..end).Contains((byte)'\n');
        var newLine = utf8.AsSpan().IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
        var line = utf8.AsSpan(utf8.AsSpan(0, lastStart).LastIndexOf((byte)'\n') + 1);
        var indent = new string(' ', line.Length - line.TrimStart(" \t"u8).Length);
        var needsComma = lastEnd > start + 1 && !StartsWithComma(utf8.AsSpan(lastEnd..end));
        Replace(endOfText, endOfText, (isOnOwnLine ? newLine + indent : " ") + entry);
        Replace(lastEnd, lastEnd, needsComma ? "," : "");
    }

    private static bool StartsWithComma(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \t\r\n"u8);
        return text switch
        {
            [(byte)'/', (byte)'/', ..] => StartsWithComma(text[text.IndexOfAny("\r\n"u8)..]),
            [(byte)'/', (byte)'*', .. var rest] => StartsWithComma(rest[(rest.IndexOf("*/"u8) + 2)..]),
            _ => text[0] == ',',
        };
    }

    private void Replace(int start, int end, string text) =>
        utf8 = [.. utf8[..start], .. Encoding.UTF8.GetBytes(text), .. utf8[end..]];

    /// <param name="path">Keys, and places in lists.</param>
    private Place? Find(object[] path)
    {
        var reader = new Utf8JsonReader(utf8, SettingsFile.Lenient);
        reader.Read();
        foreach (var step in path)
        {
            for (var index = 0; ; index++)
            {
                if (!Next(ref reader, out var key))
                {
                    return null;
                }

                if (step.Equals((object?)key ?? index))
                {
                    break;
                }

                reader.Skip();
            }
        }

        var start = (int)reader.TokenStartIndex;
        var place = new Place(start, 0, start, start + 1);
        var hasEntries = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        while (hasEntries && Next(ref reader, out _))
        {
            var entry = (int)reader.TokenStartIndex;
            reader.Skip();
            place = place with { LastStart = entry, LastEnd = (int)reader.BytesConsumed };
        }

        return place with
        {
            End = (int)reader.BytesConsumed,
        };
    }

    // Moves to the next value of an object or a list, or else to its end.
    private static bool Next(ref Utf8JsonReader reader, out string? key)
    {
        reader.Read();
        key = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
        return key is not null
            ? reader.Read()
            : reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray);
    }

    /// <summary>The bytes of a value, and of the last entry within it.</summary>
    private readonly record struct Place(int Start, int End, int LastStart, int LastEnd);
}
