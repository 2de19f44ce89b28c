using System.Globalization;
using System.Text.Json;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Audits;

/// <summary>One value that differs between two JSON documents. An absent value is null.</summary>
internal sealed record JsonDifference(string Path, JsonElement? Was, JsonElement? Now)
{
    private const int LongestQuote = 80;

    public static IReadOnlyList<JsonDifference> Between(string was, string now) =>
        was == now ? [] : [.. Between(JsonElement.Parse(was), JsonElement.Parse(now), string.Empty)];

    /// <summary>Both values and, for numbers, the size of the difference.</summary>
    public override string ToString()
    {
        var values = $"{Path}: stored {Quote(Was)}, recomputed {Quote(Now)}";
        if (Was is not { ValueKind: JsonValueKind.Number } was || Now is not { ValueKind: JsonValueKind.Number } now)
        {
            return values;
        }

        var change = now.GetDouble() - was.GetDouble();
        var relative =
            was.GetDouble() == 0
                ? string.Empty
                : string.Create(CultureInfo.InvariantCulture, $", {100 * change / Math.Abs(was.GetDouble()):G3}%");
        return string.Create(CultureInfo.InvariantCulture, $"{values} (difference {change:G3}{relative})");
    }

    private static IEnumerable<JsonDifference> Between(JsonElement? was, JsonElement? now, string path) =>
        (was, now) switch
        {
            ({ ValueKind: JsonValueKind.Object } a, { ValueKind: JsonValueKind.Object } b) => a.EnumerateObject()
                .Concat(b.EnumerateObject())
                .Select(entry => entry.Name)
                .Distinct()
                .SelectMany(key => Between(Property(a, key), Property(b, key), SettingsFile.Join(path, key))),
            ({ ValueKind: JsonValueKind.Array } a, { ValueKind: JsonValueKind.Array } b) => OfItems(
                [.. a.EnumerateArray()],
                [.. b.EnumerateArray()],
                path
            ),
            ({ } a, { } b) when JsonElement.DeepEquals(a, b) => [],
            _ => [new(path, was, now)],
        };

    private static IEnumerable<JsonDifference> OfItems(JsonElement?[] was, JsonElement?[] now, string path) =>
        Enumerable
            .Range(0, Math.Max(was.Length, now.Length))
            .SelectMany(i => Between(was.ElementAtOrDefault(i), now.ElementAtOrDefault(i), $"{path}[{i}]"));

    private static JsonElement? Property(JsonElement parent, string key) =>
        parent.TryGetProperty(key, out var value) ? value : null;

    private static string Quote(JsonElement? value) =>
        value?.GetRawText() is not { } text ? "nothing"
        : text.Length > LongestQuote ? text[..LongestQuote] + "…"
        : text;
}
