using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// The JSON Schema of <c>pipeline.json</c>, for editors. It is made from the same records that read the file.
/// </summary>
internal static class SettingsSchema
{
    public const string FileName = "pipeline.schema.json";

    public static string Text()
    {
        var options = new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = Describe,
        };
        var schema = SettingsReader.Options.GetJsonSchemaAsNode(typeof(SiteSettings), options).AsObject();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema["properties"]!.AsObject().Insert(0, "$schema", new JsonObject { ["type"] = "string" });
        return PublishedJson.Write(schema);
    }

    private static JsonObject Describe(JsonSchemaExporterContext context, JsonNode node)
    {
        var type = Nullable.GetUnderlyingType(context.TypeInfo.Type) ?? context.TypeInfo.Type;
        var schema =
            type == typeof(Month)
                ? new JsonObject { ["type"] = "string", ["pattern"] = @"^\d{4}-(0[1-9]|1[0-2])$" }
                : node as JsonObject ?? [];
        if (context.TypeInfo.Kind == JsonTypeInfoKind.Object && schema["properties"] is JsonObject properties)
        {
            schema["additionalProperties"] = false;
            foreach (var computed in context.TypeInfo.Properties.Except(SettingsShape.Keys(context.TypeInfo)))
            {
                properties.Remove(computed.Name);
            }
        }

        if (context.PropertyInfo?.Name == "columns")
        {
            schema["additionalProperties"] = new JsonObject { ["type"] = new JsonArray("string", "null") };
        }

        foreach (var attribute in context.PropertyInfo is { } key ? SettingsRules.Attributes<Attribute>(key) : [])
        {
            Add(schema, attribute);
        }

        return schema;
    }

    private static void Add(JsonObject schema, Attribute attribute)
    {
        switch (attribute)
        {
            case DescriptionAttribute description:
                schema.Insert(0, "description", description.Description);
                break;
            case RangeAttribute range:
                schema[range.MinimumIsExclusive ? "exclusiveMinimum" : "minimum"] = JsonSerializer.SerializeToNode(
                    range.Minimum
                );
                schema[range.MaximumIsExclusive ? "exclusiveMaximum" : "maximum"] = JsonSerializer.SerializeToNode(
                    range.Maximum
                );
                break;
            case RegularExpressionAttribute expression:
                schema["pattern"] = expression.Pattern;
                break;
        }
    }
}
