using System.Buffers;
using System.Globalization;
using System.Text;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>
/// One value of a sheet, trimmed and free of control characters. A workbook's date is written YYYY-MM-DD.
/// </summary>
/// <param name="IsTyped">
/// A workbook stores it as a number or date, so its text is ours and does not depend on the language.
/// </param>
/// <param name="IsCopy">It is written once, in a merged range or a heading, and stands for this row too.</param>
internal readonly record struct SheetCell(string Text, bool IsTyped = false, bool IsCopy = false)
{
    // Printable ASCII and the accented Latin letters, which need no cleaning.
    private static readonly SearchValues<char> Ordinary = SearchValues.Create([
        .. Enumerable.Range(' ', 95).Concat(Enumerable.Range('À', 64)).Select(code => (char)code),
    ]);

    public static SheetCell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;

    public bool HasDigit => Text.AsSpan().ContainsAnyInRange('0', '9');

    public static SheetCell OfText(string text, int line)
    {
        if (text.Length > ReadingLimits.MaxCellLength)
        {
            throw TooLong(line);
        }

        var clean = (text.AsSpan().ContainsAnyExcept(Ordinary) ? Compose(text.Select(Plain)) : text).Trim();

        // Exports write ="007" to keep Excel from making a number of it.
        return new(clean is ['=', '"', .., '"'] ? clean[2..^1] : clean);
    }

    public static RefusedException TooLong(int line) =>
        Refuse.TooLarge(
            $"line {line} has a cell of more than {ReadingLimits.MaxCellLength} characters, which is the limit. "
                + "Shorten or remove it."
        );

    // A Mac writes ñ as n and a tilde. Without ICU the runtime cannot join the two.
    private static string Compose(IEnumerable<char> letters)
    {
        var text = new StringBuilder();
        foreach (var letter in letters)
        {
            var (plain, accented) = letter switch
            {
                '\u0300' => ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
                '\u0301' => ("aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
                '\u0302' => ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
                '\u0303' => ("anoANO", "ãñõÃÑÕ"),
                '\u0308' => ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
                '\u0327' => ("cC", "çÇ"),
                _ => ("", ""),
            };
            if (text.Length > 0 && plain.IndexOf(text[^1]) is >= 0 and var at)
            {
                text[^1] = accented[at];
            }
            else
            {
                text.Append(letter);
            }
        }

        return text.ToString();
    }

    private static char Plain(char letter) =>
        letter switch
        {
            >= '！' and <= '～' => (char)(letter - '！' + '!'),
            > '9' when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),

            // The joiners shape the letters of some scripts.
            '\u200C' or '\u200D' => letter,
            _ when char.IsWhiteSpace(letter)
                    || char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format => ' ',
            _ => letter,
        };
}
