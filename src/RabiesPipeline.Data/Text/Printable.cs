namespace RabiesPipeline.Data.Text;

/// <summary>Keeps users' text from acting on a terminal or forging a line of a log.</summary>
public static class Printable
{
    /// <summary>The text with each control character written out, as in <c>\u001b</c>.</summary>
    public static string Of(string text) =>
        text.Any(Acts)
            ? string.Concat(text.Select(letter => Acts(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()))
            : text;

    // Control characters, the Unicode line breaks, and the overrides that reverse the direction of what follows.
    private static bool Acts(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
