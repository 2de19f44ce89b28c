using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>Text in UTF-8, whatever it came in. A file that is UTF-8 already is not copied.</summary>
/// <param name="CameIn">The name of the file's encoding.</param>
internal sealed partial record Utf8Text(ReadOnlyMemory<byte> Bytes, string CameIn)
{
    /// <summary>
    /// Uses the byte-order mark, then strict UTF-8, then the code page. Statistical guesses misread short files.
    /// </summary>
    public static Utf8Text Decode(ReadOnlyMemory<byte> bytes, string? codePage)
    {
        var (wide, mark) = MarkOf(bytes.Span);
        var body = bytes[mark..];
        if (wide is not null)
        {
            return Convert(body.Span, wide);
        }

        if (Utf8.IsValid(body.Span))
        {
            return new(body, "utf-8");
        }

        var legacy = CodePage(codePage ?? "windows-1252")
            ?? throw Refuse.Format(
                $"\"encoding\" is {Quote.One(codePage!)}, which is no code page. Write a name such as windows-1251."
            );
        return (codePage is null ? DecodeMixed(body.Span, legacy) : null)
            ?? Convert(body.Span, codePage is null ? Western(body.Span, legacy) : legacy);
    }

    /// <summary>The encoding, if it is UTF-16 or UTF-32, and the length of the byte-order mark.</summary>
    public static (Encoding? Wide, int Length) MarkOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [> 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };

    /// <summary>The encoding with this name or number, if there is one.</summary>
    public static Encoding? CodePage(string name) =>
        (
            int.TryParse(name, out var number) && number is > 0 and < 65536
                ? CodePagesEncodingProvider.Instance.GetEncoding(number)
                : CodePagesEncodingProvider.Instance.GetEncoding(name)
        )
        ?? (
            TextKey.Of(name) switch
            {
                "utf8" or "65001" => Encoding.UTF8,
                "latin1" or "iso8859.1" => Encoding.Latin1,
                _ => null,
            }
        );

    public override string ToString() => Encoding.UTF8.GetString(Bytes.Span);

    /// <summary>
    /// Windows-1252, unless it makes nonsense of words that Excel's "MS-DOS" or "Macintosh" CSV explains.
    /// </summary>
    private static Encoding Western(ReadOnlySpan<byte> bytes, Encoding windows)
    {
        var start = bytes[..Math.Min(bytes.Length, 1 << 18)].ToArray();
        var text = windows.GetString(start);
        var fitting = new[] { windows, CodePage("ibm850")!, CodePage("macintosh")! }.FirstOrDefault(encoding =>
            !Garbled().IsMatch(encoding.GetString(start))
        );

        // In the code pages of other scripts whole words lie outside ASCII. In ours, a letter or two at a time.
        var foreign = Foreign().Matches(text).Where(run => run.Value.Distinct().Skip(2).Any()).Sum(run => run.Length);
        if (
            foreign > 0
            && (fitting != windows || foreign * 4 > text.Count(letter => !char.IsAscii(letter)))
            && FileFormat.OtherText(start) is null
        )
        {
            throw Refuse.Format(
                "its encoding is neither Unicode nor Windows-1252. "
                    + "Save it as \"CSV UTF-8\", or set \"encoding\" on the source to its code page, "
                    + "such as windows-1251."
            );
        }

        return fitting ?? windows;
    }

    [GeneratedRegex(@"[^\x00-\x7F\xA0]{4,}")]
    private static partial Regex Foreign();

    // A symbol within a word, or an accented capital after a small letter.
    [GeneratedRegex(@"\p{L}[^\x00-\x7F\p{L}’‘“”–—…´·°«»\xA0\xAD]\p{L}|\p{Ll}[\p{Lu}-[A-Z]]")]
    private static partial Regex Garbled();

    private static Utf8Text Convert(ReadOnlySpan<byte> bytes, Encoding from) =>
        new(Encoding.UTF8.GetBytes(from.GetString(bytes)), from.WebName);

    /// <summary>
    /// Reads a UTF-8 file into which lines of a code page were pasted. Null if it has too little UTF-8 to be one.
    /// </summary>
    private static Utf8Text? DecodeMixed(ReadOnlySpan<byte> bytes, Encoding legacy)
    {
        var upperHalf = legacy.GetString([.. Enumerable.Range(128, 128).Select(code => (byte)code)]);
        var mended = new ArrayBufferWriter<byte>(bytes.Length + 4);
        var valid = 0L;
        var stray = 0L;
        var adjacent = 0L;
        while (bytes.IndexOfAnyInRange((byte)128, (byte)255) is >= 0 and var next)
        {
            mended.Write(bytes[..next]);
            if (Rune.DecodeFromUtf8(bytes[next..], out var letter, out var length) == OperationStatus.Done)
            {
                valid++;
            }
            else
            {
                letter = new Rune(upperHalf[bytes[next] - 128]);
                length = 1;
                stray++;
            }

            adjacent += next == 0 ? 1 : 0;
            mended.Advance(letter.EncodeToUtf8(mended.GetSpan(4)));
            bytes = bytes[(next + length)..];
        }

        mended.Write(bytes);

        // Other code pages make valid sequences by chance, in words that lie wholly outside ASCII.
        var isMixed = valid * 10 >= stray && (adjacent * 2 <= valid + stray || valid > 10 * stray);
        return isMixed ? new(mended.WrittenMemory, $"utf-8 mixed with {legacy.WebName}") : null;
    }
}
