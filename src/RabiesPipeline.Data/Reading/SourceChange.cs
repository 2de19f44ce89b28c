using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace RabiesPipeline.Data.Reading;

/// <summary>Writes the settings that answer questions, as a person would type them, and applies them.</summary>
internal static class SourceChange
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static string Key<T>(string key, T value) => Braces(Pair(key, Write(value)));

    public static string List(string key, IEnumerable<string> values) => Braces(Pair(key, Brackets(values)));

    public static string Column(Field field, string? header) => Columns([(field, header)]);

    public static string Columns(IEnumerable<(Field Field, string? Header)> columns) =>
        Braces(Pair("columns", Braces([.. columns.Select(column => Pair(column.Field.Name(), Write(column.Header)))])));

    public static string Where(string header, string value) => Braces(Pair("where", Key(header, value)));

    public static string Ignore(SourceSettings source, params IEnumerable<string> headers) =>
        List("ignore", (source.Ignore ?? []).Union(headers));

    public static string Exclude(SourceSettings source, params IEnumerable<(string Header, string[] Values)> columns) =>
        Braces(
            Pair(
                "exclude",
                Braces([
                    .. columns.Select(column =>
                        Pair(
                            column.Header,
                            Brackets((source.Exclude?.GetValueOrDefault(column.Header) ?? []).Union(column.Values))
                        )
                    ),
                ])
            )
        );

    public static SourceSettings Apply(SourceSettings source, string setting)
    {
        var merged = JsonSerializer.SerializeToNode(source, Json)!.AsObject();
        Merge(merged, JsonNode.Parse(setting)!.AsObject());
        return merged.Deserialize<SourceSettings>(Json)!;
    }

    /// <summary>Objects merge key by key, and any other value replaces the old one.</summary>
    public static void Merge(JsonObject target, JsonObject change)
    {
        foreach (var (key, value) in change)
        {
            if (value is JsonObject inner && target[key] is JsonObject old)
            {
                Merge(old, inner);
            }
            else
            {
                target[key] = value?.DeepClone();
            }
        }
    }

    private static string Write<T>(T value) => JsonSerializer.Serialize(value, Json);

    private static string Pair(string key, string json) => $"{Write(key)}: {json}";

    private static string Braces(params string[] pairs) => $"{{ {string.Join(", ", pairs)} }}";

    private static string Brackets(IEnumerable<string> values) => $"[{string.Join(", ", values.Select(Write))}]";
}
