using System.Text.RegularExpressions;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Vocabulary;

/// <summary>Splits and compares short texts.</summary>
internal static partial class Words
{
    /// <summary>The keys of a text's words and numbers: <c>dateOfOnset_2</c> has four.</summary>
    public static string[] Of(string text) =>
        [.. Word().Matches(SpellSigns(text)).Select(word => TextKey.Of(word.Value)).Where(key => key.Length > 0)];

    /// <summary>The key of a text without its numbers.</summary>
    public static string Letters(string text) => TextKey.Of(string.Concat(text.Where(letter => !char.IsDigit(letter))));

    /// <summary>A key that keeps a leading sign, which is all that tells <c>+ve</c> from <c>-ve</c>.</summary>
    public static string SignedKey(string text) =>
        text.AsSpan().TrimStart("( ") switch
        {
            ['+', ..] => "+" + TextKey.Of(text),
            ['-' or '−' or '–', ..] => "-" + TextKey.Of(text),
            _ => TextKey.Of(SpellSigns(text)),
        };

    /// <summary>
    /// Writes out a sign that follows a word, since keys drop it: <c>Rabies (-)</c> is not <c>Rabies</c>.
    /// </summary>
    public static string SpellSigns(string text) =>
        Sign().Replace(text, sign => sign.Value.Contains('+') ? " positive " : " negative ");

    [GeneratedRegex(@"(?<=\p{L}[\s:]{0,3})(\( ?[-+−–]([vV][eE])? ?\)|[-+−–]([vV][eE]\b|$))")]
    private static partial Regex Sign();

    [GeneratedRegex(@"\d+|[\p{Lu}\p{M}]+(?![\p{Ll}\p{M}])|\p{L}[\p{Ll}\p{Lo}\p{M}]*")]
    private static partial Regex Word();
}
