using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>Finds the values that break their key's validation attributes, or their object's own rules.</summary>
internal static class SettingsRules
{
    public static IEnumerable<(string Path, string Problem)> Problems(object? value, string path) =>
        value is null
            ? []
            : SettingsReader.Options.GetTypeInfo(value.GetType()) switch
            {
                { Kind: JsonTypeInfoKind.Object } info => OfObject(value, info, path),
                { Kind: JsonTypeInfoKind.Enumerable } => ((IEnumerable)value)
                    .Cast<object?>()
                    .SelectMany((item, index) => Problems(item, $"{path}[{index}]")),
                _ => [],
            };

    public static IEnumerable<T> Attributes<T>(JsonPropertyInfo key) =>
        key.AttributeProvider?.GetCustomAttributes(inherit: true).OfType<T>() ?? [];

    private static List<(string, string)> OfObject(object value, JsonTypeInfo info, string path)
    {
        var problems = new List<(string, string)>();
        var context = new ValidationContext(value);
        foreach (var key in SettingsShape.Keys(info))
        {
            var child = key.Get!(value);
            var childPath = SettingsFile.Join(path, key.Name);
            context.DisplayName = key.Name;
            foreach (var rule in Attributes<ValidationAttribute>(key))
            {
                if (Broken(rule, child, context) is { } remedy)
                {
                    problems.Add((childPath, remedy));
                }
            }

            problems.AddRange(Problems(child, childPath));
        }

        // An object's own rules may assume that each of its values is in range.
        if (problems.Count == 0 && value is IValidatableObject whole)
        {
            problems.AddRange(
                whole
                    .Validate(context)
                    .Select(result =>
                        (
                            result.MemberNames.FirstOrDefault() is { } member
                                ? SettingsFile.Join(path, JsonNamingPolicy.CamelCase.ConvertName(member))
                                : path,
                            result.ErrorMessage!
                        )
                    )
            );
        }

        return problems;
    }

    private static string? Broken(ValidationAttribute rule, object? value, ValidationContext context) =>
        rule switch
        {
            RangeAttribute range => value is null || InRange(range, Number(value))
                ? null
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"give a number {(range.MinimumIsExclusive ? "above" : "from")} {range.Minimum} "
                        + $"{(range.MaximumIsExclusive ? "and below" : range.MinimumIsExclusive ? "and up to" : "to")} "
                        + $"{range.Maximum}."
                ),
            _ when rule.GetValidationResult(value, context) is { } result => rule switch
            {
                RequiredAttribute => "it cannot be empty.",
                RegularExpressionAttribute => $"write {rule.ErrorMessage}.",
                _ => result.ErrorMessage,
            },
            _ => null,
        };

    // The attribute itself would round 1.4 to 1 wherever its limits are whole numbers.
    private static bool InRange(RangeAttribute range, double value) =>
        (range.MinimumIsExclusive ? value > Number(range.Minimum) : value >= Number(range.Minimum))
        && (range.MaximumIsExclusive ? value < Number(range.Maximum) : value <= Number(range.Maximum));

    private static double Number(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);
}
