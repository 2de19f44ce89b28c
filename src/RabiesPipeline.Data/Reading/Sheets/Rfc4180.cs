namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>The standard for CSV, with any separator and any line ending.</summary>
internal static class Rfc4180
{
    /// <summary>
    /// Whether quotation marks stand only round cells or doubled within them, and each row of several lines has as many
    /// cells as the other rows. Titles and footnotes may have fewer.
    /// </summary>
    public static bool IsValid(ReadOnlySpan<byte> text, byte separator)
    {
        HashSet<int> widthsOfOneLine = [];
        HashSet<int> widthsOfSeveral = [];
        var width = 1;
        var isQuoted = false;
        var hasLineBreak = false;
        for (var at = 0; at <= text.Length; at++)
        {
            var letter = at < text.Length ? text[at] : (byte)'\n';
            if (letter == '"')
            {
                var outside = isQuoted ? at + 1 : at - 1;
                if (
                    outside >= 0
                    && outside < text.Length
                    && text[outside] != separator
                    && text[outside] is not ((byte)'"' or (byte)'\r' or (byte)'\n')
                )
                {
                    return false;
                }

                isQuoted = !isQuoted;
            }
            else if (letter is (byte)'\r' or (byte)'\n')
            {
                if (!isQuoted)
                {
                    (hasLineBreak ? widthsOfSeveral : widthsOfOneLine).Add(width);
                    width = 1;
                }

                hasLineBreak = isQuoted;
            }
            else if (letter == separator && !isQuoted)
            {
                width++;
            }
        }

        return !isQuoted
            && (
                widthsOfSeveral.IsSubsetOf(widthsOfOneLine)
                || (widthsOfSeveral.Count == 1 && widthsOfOneLine.All(one => one == 1))
            );
    }
}
