using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Cli.Tests.Released;

/// <summary>The paths of the keys in some JSON, such as <c>cases.byMonth.*</c>.</summary>
internal static partial class JsonNames
{
    /// <summary>Of one document. A key that is a month or a year is data, and is written as a star.</summary>
    public static IEnumerable<string> Of(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Of(item, path + "[]")),
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(key =>
                {
                    var child = $"{path}.{(MonthOrYear().IsMatch(key.Name) ? "*" : key.Name)}";
                    return Of(key.Value, child).Prepend(child);
                }),
            _ => [],
        };

    /// <summary>Of all that a type can hold, with the type of each value and every word of an enum.</summary>
    /// <param name="readOnly">Also the keys that are written and never read.</param>
    public static IEnumerable<string> Of(Type type, JsonSerializerOptions options, string path, bool readOnly = false)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        return Walk(type, path, []);

        IEnumerable<string> Walk(Type held, string at, Type[] above)
        {
            held = Nullable.GetUnderlyingType(held) ?? held;
            var info = options.GetTypeInfo(held);
            return info.Kind switch
            {
                _ when above.Contains(held) => [$"{at}: as above"],
                _ when held.IsEnum => SettingsShape.Names(held).Select(word => $"{at} = {word}"),
                JsonTypeInfoKind.Enumerable => Walk(info.ElementType!, at + "[]", above),
                JsonTypeInfoKind.Dictionary => Walk(info.KeyType!, at + ".(key)", above)
                    .Concat(Walk(info.ElementType!, at + ".*", above)),
                JsonTypeInfoKind.Object => (
                    readOnly ? info.Properties.Where(key => key.Get is not null) : SettingsShape.Keys(info)
                ).SelectMany(key => Walk(key.PropertyType, $"{at}.{key.Name}", [.. above, held])),
                _ => [$"{at}: {held.Name}"],
            };
        }
    }

    [GeneratedRegex(@"^\d{4}(-\d\d)?$")]
    private static partial Regex MonthOrYear();
}
