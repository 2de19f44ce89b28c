using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// Reads a file of settings into its record, or says of every wrong key where it is and how to correct it.
/// </summary>
internal static class SettingsReader
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            ReadCommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LetUrlStandForFiles } },
        };

    /// <param name="name">What to call the file in messages.</param>
    /// <exception cref="UsageException">One line for each problem.</exception>
    public static T Read<T>(byte[] bytes, string name) => Read<T>(new SettingsFile(bytes, name));

    /// <inheritdoc cref="Read{T}(byte[], string)"/>
    public static T Read<T>(SettingsFile file)
    {
        Refuse(file, SettingsShape.Problems(file.Root, typeof(T), string.Empty));
        var settings = file.Root.Deserialize<T>(Options)!;
        Refuse(file, SettingsRules.Problems(settings, string.Empty));
        return settings;
    }

    /// <summary>The bytes of a file that the user named.</summary>
    /// <param name="remedy">What to do if there is no such file.</param>
    public static byte[] Load(string path, string remedy)
    {
        try
        {
            return SharedFile.ReadAllBytes(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                File.Exists(path)
                    ? $"{path} cannot be opened. Check that this user may read it."
                    : $"There is no file {path}. {remedy}"
            );
        }
    }

    private static void LetUrlStandForFiles(JsonTypeInfo info)
    {
        if (info.Type == typeof(SourceSettings))
        {
            info.Properties.Single(key => key.Name == "files").IsRequired = false;
        }
    }

    private static void Refuse(SettingsFile file, IEnumerable<(string Path, string Problem)> problems)
    {
        if (
            string.Join('\n', problems.Select(found => Printable.Of(file.Problem(found.Path, found.Problem)))) is
            { Length: > 0 } message
        )
        {
            throw new UsageException(message);
        }
    }
}
