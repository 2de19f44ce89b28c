using System.Text.Json;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Phrases;

/// <summary>The embedded <c>Phrases/LANGUAGE/TOPIC.json</c> files.</summary>
internal static class PhraseFiles
{
    private static readonly JsonSerializerOptions Lenient = new()
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static string Code(this Language language) => language.ToString().ToLowerInvariant();

    /// <summary>Every phrase of a language, in the order of its files' names.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Read(Language language)
    {
        var assembly = typeof(PhraseFiles).Assembly;

        // A build on Windows puts a backslash after the language's folder.
        return assembly
            .GetManifestResourceNames()
            .Where(name => name.Replace('\\', '/').StartsWith($"phrases/{language.Code()}/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .SelectMany(name =>
            {
                using var stream = assembly.GetManifestResourceStream(name)!;
                return JsonSerializer.Deserialize<Dictionary<string, string>>(stream, Lenient)!;
            });
    }
}
