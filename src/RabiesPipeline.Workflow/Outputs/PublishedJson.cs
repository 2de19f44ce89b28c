using System.Text.Json;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>JSON for people and their scripts: indented, with the same line ends on every system.</summary>
public static class PublishedJson
{
    private static readonly JsonSerializerOptions Options = new(StoredJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";
}
