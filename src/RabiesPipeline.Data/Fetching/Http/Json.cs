using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace RabiesPipeline.Data.Fetching.Http;

/// <summary>Reads a server's JSON. What it must hold and does not, ends the fetch.</summary>
internal static class Json
{
    /// <summary>Undefined where there is no such member.</summary>
    public static JsonElement At(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;

    /// <summary>Null for anything but text, a number, true or false.</summary>
    public static string? AsText(this JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Unescaped(value),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => null,
        };

    public static string Text(this JsonElement parent, string name) => parent.At(name).AsText() ?? throw Lacks(name);

    public static long Number(this JsonElement parent, string name) =>
        long.TryParse(parent.At(name).AsText(), out var number) ? number : throw Lacks(name);

    public static JsonElement.ArrayEnumerator Items(this JsonElement parent, string name) =>
        parent.At(name) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : throw Lacks(name);

    public static JsonElement.ArrayEnumerator Items(this JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw Lacks("list");

    // A phone can cut an answer in the middle of an emoji, and half of one is no valid text.
    private static string? Unescaped(JsonElement text)
    {
        try
        {
            return text.GetString();
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(text)[1..^1]);
        }
    }

    private static FetchException Lacks(string name) => FetchException.Broken($"a reply has no \"{name}\"");
}
