using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>Finds the keys that a type does not have, and the values that are not of their key's type.</summary>
internal static class SettingsShape
{
    public static IEnumerable<(string Path, string Problem)> Problems(JsonElement value, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var info = SettingsReader.Options.GetTypeInfo(type);
        return (info.Kind, value.ValueKind) switch
        {
            (JsonTypeInfoKind.Object, JsonValueKind.Object) => OfObject(value, info, path),
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) => value
                .EnumerateArray()
                .SelectMany((item, index) => Problems(item, info.ElementType!, $"{path}[{index}]")),
            (JsonTypeInfoKind.Dictionary, JsonValueKind.Object) => value
                .EnumerateObject()
                .SelectMany(entry => OfEntry(entry, info, path)),
            (JsonTypeInfoKind.None, not JsonValueKind.Null) when Converts(value, type) => [],
            _ => [(path, $"write {Expected(info)}.")],
        };
    }

    public static IEnumerable<JsonPropertyInfo> Keys(JsonTypeInfo info) =>
        info.Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null);

    public static IEnumerable<string> Names(Type enumType) =>
        Enum.GetNames(enumType).Select(JsonNamingPolicy.CamelCase.ConvertName);

    private static IEnumerable<(string, string)> OfObject(JsonElement value, JsonTypeInfo info, string path)
    {
        var keys = Keys(info).ToDictionary(property => property.Name);
        var meant = new HashSet<string?>();
        foreach (var entry in value.EnumerateObject().Where(entry => entry.Name != "$schema"))
        {
            var child = SettingsFile.Join(path, entry.Name);
            if (!keys.TryGetValue(entry.Name, out var key))
            {
                meant.Add(Spelling.Meant(entry.Name, keys.Keys));
                yield return (child, NoSuchKey(entry.Name, keys.Keys));
            }
            else if (entry.Value.ValueKind != JsonValueKind.Null || !key.IsSetNullable)
            {
                foreach (var problem in Problems(entry.Value, key.PropertyType, child))
                {
                    yield return problem;
                }
            }
        }

        foreach (
            var key in keys.Values.Where(key =>
                key.IsRequired && !meant.Contains(key.Name) && !value.TryGetProperty(key.Name, out _)
            )
        )
        {
            yield return (
                SettingsFile.Join(path, key.Name),
                $"it is missing. Add it, as {Expected(SettingsReader.Options.GetTypeInfo(key.PropertyType))}."
            );
        }
    }

    // Only "columns" gives null a meaning: the field has no column.
    private static IEnumerable<(string, string)> OfEntry(JsonProperty entry, JsonTypeInfo info, string path) =>
        info.KeyType!.IsEnum && !Converts(JsonSerializer.SerializeToElement(entry.Name), info.KeyType)
            ? [(SettingsFile.Join(path, entry.Name), NoSuchKey(entry.Name, Names(info.KeyType)))]
        : entry.Value.ValueKind == JsonValueKind.Null && path.EndsWith("columns", StringComparison.Ordinal) ? []
        : Problems(entry.Value, info.ElementType!, SettingsFile.Join(path, entry.Name));

    private static string NoSuchKey(string key, IEnumerable<string> known) =>
        "there is no such key."
        + (
            Spelling.Suggestion(key, known) is { Length: > 0 } suggestion
                ? suggestion
                : $" The keys here are {string.Join(", ", known)}."
        );

    private static bool Converts(JsonElement value, Type type)
    {
        try
        {
            return value.Deserialize(type, SettingsReader.Options) is not double number || double.IsFinite(number);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string Expected(JsonTypeInfo info) =>
        info switch
        {
            { Kind: JsonTypeInfoKind.Enumerable } => "a list in square brackets",
            { Kind: not JsonTypeInfoKind.None } => "keys and values in braces",
            { Type.IsEnum: true } => "one of " + string.Join(", ", Names(info.Type).Select(name => $"\"{name}\"")),
            _ when info.Type == typeof(Month) => "a month as \"YYYY-MM\"",
            _ when info.Type == typeof(DateOnly) => "a day as \"YYYY-MM-DD\"",
            _ when info.Type == typeof(string) => "text in double quotes",
            _ when info.Type == typeof(bool) => "true or false, without quotes",
            _ when info.Type == typeof(double) => "a number with a decimal point and no quotes",
            _ => "a whole number without quotes",
        };
}
