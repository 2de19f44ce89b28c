using System.Globalization;

namespace RabiesPipeline.Data.Reading;

/// <summary>The form in which names and words are compared.</summary>
public static class TextKey
{
    // Without ICU the runtime cannot decompose letters, so the accented Latin ones are listed, in the order of their
    // plain letters.
    private const string Accented =
        "àáâãäåçèéêëìíîïñòóôõöùúûüýÿāăąćĉċčďēĕėęěĝğġģĥĩīĭįĵķĺļľńņňōŏőŕŗřśŝşšţťũūŭůűųŵ"
        + "ŷźżžơưǎǐǒǔșțḍḥṃṅṇṣṭẓạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹøđðħıłɓɗƙɛɔ";

    private const string Plain =
        "aaaaaaceeeeiiiinooooouuuuyyaaaccccdeeeeegggghiiiijklllnnnooorrrssssttuuuuuuw"
        + "yzzzouaioustdhmnnstzaaaaaaaaaaaaeeeeeeeeiioooooooooooouuuuuuuyyyyoddhilbdkeo";

    /// <summary>
    /// Lower-case letters and digits, without accents, spacing or punctuation: <c>CHAKE Chake</c> is <c>chakechake</c>.
    /// Other scripts keep their letters. Two numbers stay apart, so that <c>Ward 1-2</c> is not <c>Ward 12</c>.
    /// </summary>
    public static string Of(string text)
    {
        Span<char> key = text.Length <= 128 ? stackalloc char[256] : new char[text.Length * 2];
        var length = 0;
        var gap = false;
        foreach (var original in text)
        {
            var letter = Fold(original);
            if (!IsKept(letter))
            {
                gap = true;
                continue;
            }

            if (gap && length > 0 && char.IsDigit(letter) && char.IsDigit(key[length - 1]))
            {
                key[length++] = '.';
            }

            gap = false;
            if (Ligature(letter) is { } letters)
            {
                letters.CopyTo(key[length..]);
                length += letters.Length;
            }
            else
            {
                key[length++] = letter;
            }
        }

        return new string(key[..length]);
    }

    private static char Fold(char original)
    {
        // The invariant culture leaves the Turkish dotted capital as it is.
        var lower = original == 'İ' ? 'i' : char.ToLowerInvariant(original);
        return lower >= 'à' && Accented.IndexOf(lower) is >= 0 and var index ? Plain[index] : lower;
    }

    private static string? Ligature(char letter) =>
        letter switch
        {
            'æ' => "ae",
            'œ' => "oe",
            'ß' => "ss",
            _ => null,
        };

    private static bool IsKept(char letter) =>
        char.GetUnicodeCategory(letter) switch
        {
            // Combining accents and Arabic vowel points are optional in writing; the vowel signs of other scripts are
            // not.
            UnicodeCategory.NonSpacingMark => letter is > '\u036F' and not (>= '\u064B' and <= '\u065F') and < '\uFE00',
            UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Surrogate => true,
            UnicodeCategory.ModifierLetter => letter > '\u02FF' && letter != '\u0640',
            _ => char.IsLetterOrDigit(letter) && letter is not ('º' or 'ª'),
        };
}
