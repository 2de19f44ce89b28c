using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Workflow.Settings;

/// <summary>
/// Keeps out of the store and of messages what a site's settings may hold of secrets. A shared link is itself a key,
/// and a token may be pasted under any key by mistake.
/// </summary>
internal static partial class Secrets
{
    private const string Words = "url|secret|token|password|key|auth";

    /// <summary>
    /// A <c>pipeline.json</c> with each source's address cut down to its server, and without the comments that may hold
    /// another. Where there is neither, the bytes are those given.
    /// </summary>
    public static byte[] LeftOutOf(byte[] settings)
    {
        var file = new SettingsFile(settings, Sites.Site.SettingsFileName);
        var fetches = file.Root.At("sources").Items().Any(source => source.At("url").AsText() is not null);
        var reader = new Utf8JsonReader(
            file.Utf8,
            SettingsFile.Lenient with
            {
                CommentHandling = JsonCommentHandling.Allow,
            }
        );
        List<byte> kept = [];
        var copied = 0;
        string? section = null;
        string? key = null;
        while (reader.Read())
        {
            string? replacement = null;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = reader.GetString();
                section = reader.CurrentDepth == 1 ? key : section;
            }
            else if (reader.TokenType == JsonTokenType.Comment)
            {
                var comment = reader.GetComment();
                var mayHoldOne = comment.Contains("://") && (fetches || comment.Contains("\"url\""));
                replacement = mayHoldOne ? "/* A comment with an address is left out. */\n" : null;
            }
            else if (
                (section, key, reader.CurrentDepth, reader.TokenType) is ("sources", "url", 3, JsonTokenType.String)
            )
            {
                replacement = StoredJson.Write(Address.Origin(new(reader.GetString()!)));
            }

            if (replacement is not null)
            {
                kept.AddRange(file.Utf8[copied..(int)reader.TokenStartIndex]);
                kept.AddRange(Encoding.UTF8.GetBytes(replacement));
                copied = (int)reader.BytesConsumed;
            }
        }

        return copied == 0 ? settings : [.. kept, .. file.Utf8[copied..]];
    }

    /// <summary>Whether a message must not quote the value of this key.</summary>
    public static bool MayBeUnder(string path) => SecretKey().IsMatch(path);

    /// <summary>A line of settings, up to where an address or a secret may start.</summary>
    public static string Hide(string line) => SecretStart().Replace(line, "$1…");

    [GeneratedRegex($@"^(sources\[\d+\]|mail)\..*({Words})[^.]*$", RegexOptions.IgnoreCase)]
    private static partial Regex SecretKey();

    [GeneratedRegex($"""(://|({Words})["']?\s*[:=]).*""", RegexOptions.IgnoreCase)]
    private static partial Regex SecretStart();
}
