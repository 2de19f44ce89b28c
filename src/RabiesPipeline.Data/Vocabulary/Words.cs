using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>Splits and compares short texts.</summary>
internal static partial class Words
{
    /// <summary>The keys of a text's words and numbers: <c>dateOfOnset_2</c> has four.</summary>
    public static string[] Of(string text) => [.. Word().Matches(text).Select(word => TextKey.Of(word.Value)).Where(key => key.Length > 0)];

    /// <summary>A key that keeps a leading sign, which is all that tells <c>+ve</c> from <c>-ve</c>.</summary>
    public static string SignedKey(string text) => text.AsSpan().TrimStart("( ") switch
    {
        ['+', ..] => "+" + TextKey.Of(text),
        ['-' or '−' or '–', ..] => "-" + TextKey.Of(text),
        _ => TextKey.Of(text),
    };

    [GeneratedRegex(@"\d+|[\p{Lu}\p{M}]+(?![\p{Ll}\p{M}])|\p{L}[\p{Ll}\p{Lo}\p{M}]*")]
    private static partial Regex Word();
}
