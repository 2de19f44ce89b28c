using System.Text;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>
/// Splits delimited text into rows. Valid text is read as RFC 4180 says. In other text, a quotation mark that was typed
/// by hand is kept as text, whereas a strict parser would join the following rows into one cell.
/// </summary>
/// <param name="separator">A line feed, for a table of one column.</param>
internal sealed class RowSplitter(ReadOnlyMemory<byte> text, byte separator)
{
    private const byte QuotationMark = (byte)'"';
    private const byte Return = (byte)'\r';
    private const byte LineFeed = (byte)'\n';

    private readonly List<SheetCell> cells = [];
    private List<(int Start, int End)>? extents;
    private int position;
    private int line = 1;
    private int widthAbove;
    private bool hasStrayMark;
    private bool? isValid;

    public static IEnumerable<Row> Split(ReadOnlyMemory<byte> text, char? separator)
    {
        var splitter = new RowSplitter(text, (byte)(separator ?? '\n'));
        while (splitter.Next() is { } row)
        {
            yield return row;
        }
    }

    /// <summary>The bytes that each cell takes up, with its quotation marks.</summary>
    public static IEnumerable<(int Line, int Index, int Start, int End)> Extents(
        ReadOnlyMemory<byte> text,
        char? separator
    )
    {
        var splitter = new RowSplitter(text, (byte)(separator ?? '\n')) { extents = [] };
        while (splitter.Next() is { } row)
        {
            foreach (var (index, (start, end)) in splitter.extents.Index())
            {
                yield return (row.Line, index, start, end);
            }
        }
    }

    private static int LineBreaks(ReadOnlySpan<byte> span) =>
        span.Count(LineFeed) + span.Count(Return) - span.Count("\r\n"u8);

    private Row? Next()
    {
        var span = text.Span;
        while (position < span.Length)
        {
            var firstLine = line;
            var start = position;
            var filled = false;
            hasStrayMark = false;
            cells.Clear();
            extents?.Clear();
            do
            {
                var from = position;
                var cell = ReadCell(span, start);
                extents?.Add((from, position));
                filled |= !cell.IsEmpty;
                if (cells.Count < ReadingLimits.MaxColumns)
                {
                    cells.Add(cell);
                }
                else if (!cell.IsEmpty)
                {
                    throw Row.TooWide(firstLine);
                }
            } while (PassSeparator(span));

            if (filled)
            {
                widthAbove = cells.Count;
                return new(firstLine, [.. cells]) { HasStrayMark = hasStrayMark };
            }
        }

        return null;
    }

    /// <summary>Steps over what ends a cell. False if that ended the row too.</summary>
    private bool PassSeparator(ReadOnlySpan<byte> span)
    {
        if (position < span.Length && span[position] is not (Return or LineFeed))
        {
            position++;
            return true;
        }

        position += span[position..].StartsWith("\r\n"u8) ? 2 : 1;
        line++;
        return false;
    }

    private SheetCell ReadCell(ReadOnlySpan<byte> span, int rowStart)
    {
        var start = AfterSpaces(span, position);
        if (start < span.Length && span[start] == QuotationMark && Closing(span, start, rowStart) is { } closing)
        {
            var inside = span[(start + 1)..closing];
            var cell = SheetCell.OfText(Decode(inside).Replace("\"\"", "\"", StringComparison.Ordinal), line);
            line += inside.ContainsAny(Return, LineFeed) ? LineBreaks(inside) : 0;
            position = AfterSpaces(span, closing + 1);
            return cell;
        }

        position = span[start..].IndexOfAny(separator, Return, LineFeed) is >= 0 and var length
            ? start + length
            : span.Length;
        return position == start ? SheetCell.Empty : SheetCell.OfText(Decode(span[start..position]), line);
    }

    private string Decode(ReadOnlySpan<byte> span) =>
        span.Length > 4 * ReadingLimits.MaxCellLength ? throw SheetCell.TooLong(line) : Encoding.UTF8.GetString(span);

    /// <summary>Where the quoted cell that opens here ends, or null if the mark is just text.</summary>
    private int? Closing(ReadOnlySpan<byte> span, int opening, int rowStart)
    {
        var hasInnerMark = false;
        for (var at = opening + 1; span[at..].IndexOf(QuotationMark) is >= 0 and var distance; at++)
        {
            at += distance;
            if (at + 1 < span.Length && span[at + 1] == QuotationMark)
            {
                at++;
                continue;
            }

            if (at - opening > 4 * ReadingLimits.MaxCellLength && hasInnerMark)
            {
                return null;
            }

            var isOneLine = !span[opening..at].ContainsAny(Return, LineFeed);
            var next = AfterSpaces(span, at + 1);
            if (next == span.Length || span[next] == separator || span[next] is Return or LineFeed)
            {
                var isStray = !isOneLine && (hasInnerMark || HoldsOtherRows(span, rowStart, opening, at));
                hasStrayMark |= isStray;
                return isStray ? null : at;
            }

            // An undoubled mark inside, as in "wound 2" deep", is accepted within a line, unless it opens the next
            // cell.
            if (!isOneLine || span[at - 1] == separator)
            {
                return null;
            }

            hasInnerMark = true;
        }

        return null;
    }

    /// <summary>
    /// Whether a line inside the marks has the same form as the line that opens them: two stray marks, not one long
    /// note.
    /// </summary>
    private bool HoldsOtherRows(ReadOnlySpan<byte> span, int rowStart, int opening, int closing)
    {
        var from = rowStart + span[rowStart..opening].LastIndexOfAny(Return, LineFeed) + 1;
        var end = span[closing..].IndexOfAny(Return, LineFeed) is >= 0 and var rest ? closing + rest : span.Length;
        var lines = Encoding
            .UTF8.GetString(span[from..Math.Min(end, from + (4 * ReadingLimits.MaxCellLength))])
            .Split('\r', '\n');
        var first = Digits(lines[0]);
        if (isValid ??= Rfc4180.IsValid(span, separator))
        {
            // Two stray marks in one column make valid text. Then each line is by itself a whole row with a date.
            return lines
                .Skip(1)
                .Where(other => other.Length > 0)
                .Select(Digits)
                .All(other =>
                    first.Length == widthAbove
                    && other.Length == widthAbove
                    && first.Zip(other).Any(pair => pair is (>= 4, >= 4))
                );
        }

        return lines
            .Skip(1)
            .Select(Digits)
            .Any(other =>
                (other.Length >= first.Length && first.Zip(other).Any(pair => pair is (>= 5, >= 5)))
                || (
                    first.Length >= Math.Max(2, widthAbove)
                    && first.Any(digits => digits > 0)
                    && first.Select(Math.Sign).SequenceEqual(other.Select(Math.Sign))
                )
            );

        int[] Digits(string row) =>
            [
                .. row.Split((char)separator)
                    .Select(cell => cell.Count(char.IsLetter) > 3 ? 0 : cell.Count(char.IsAsciiDigit)),
            ];
    }

    private static int AfterSpaces(ReadOnlySpan<byte> span, int at)
    {
        while (at < span.Length && span[at] == ' ')
        {
            at++;
        }

        return at;
    }
}
