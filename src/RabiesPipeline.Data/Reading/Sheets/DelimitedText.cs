using System.Text;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>Opens CSV, TSV and other delimited text.</summary>
internal static class DelimitedText
{
    // A tie goes to the earlier, since commas are the likeliest to be part of a value.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    /// <param name="headerScore">How much a row looks like a header. Under the right separator one row does.</param>
    public static Sheet Open(Utf8Text text, Func<Row, int> headerScore)
    {
        if (FileFormat.OtherText(text.Bytes.Span) is { } what)
        {
            throw FileFormat.NotATable(what);
        }

        var declared = Declared(text.Bytes.Span);
        var separator = declared ?? Detect(text.Bytes, headerScore);
        var rows = RowSplitter.Split(text.Bytes, separator);

        // Excel puts quotation marks round each line of a file that it opened without splitting, and saved again.
        if (
            separator is null
            && rows.FirstOrDefault()?.Text is { } first
            && Detect(Encoding.UTF8.GetBytes(first), headerScore) is { } inner
            && text.Bytes.Span is [(byte)'"', ..]
            && RowSplitter
                .Split(Encoding.UTF8.GetBytes(first), inner)
                .Any(header => header.Filled.Count(cell => headerScore(new(1, [cell])) > 0) > 1)
        )
        {
            return new(
                null,
                rows.SelectMany(row =>
                    RowSplitter
                        .Split(Encoding.UTF8.GetBytes(row.Text), inner)
                        .Select(split => split with { Line = row.Line })
                )
            )
            {
                Separator = inner,
            };
        }

        return new(null, declared is null ? rows : rows.Where(row => row.Line > 1)) { Separator = separator };
    }

    public static string Describe(Utf8Text text, Sheet sheet) =>
        $"Text in {text.CameIn}, "
        + sheet.Separator switch
        {
            null => "in one column.",
            '\t' => "separated by tabs.",
            var separator => $"separated by '{separator}'.",
        };

    /// <summary>Excel's first line <c>sep=;</c>.</summary>
    private static char? Declared(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, 8)]).TrimStart('"');
        return
            start.Length > 4
            && start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && start[4] is not ('\r' or '\n' or '"')
            ? start[4]
            : null;
    }

    private static char? Detect(ReadOnlyMemory<byte> bytes, Func<Row, int> headerScore)
    {
        var start = bytes[..Math.Min(bytes.Length, 1 << 18)];
        var trials = Separators
            .Where(separator => start.Span.Contains((byte)separator))
            .Select(separator => (Separator: separator, Fit: Fit(start, separator, headerScore)))
            .ToArray();
        var best = trials.OrderByDescending(trial => trial.Fit).FirstOrDefault();
        return best.Fit.RowsAlike > 0 ? best.Separator : null;
    }

    private static (int Header, int RowsAlike) Fit(
        ReadOnlyMemory<byte> bytes,
        char separator,
        Func<Row, int> headerScore
    )
    {
        Row[] rows;
        try
        {
            rows = Row.Top(RowSplitter.Split(bytes, separator));
        }
        catch (RefusedException)
        {
            // A limit was passed. If no other separator fits, the reading itself will say where.
            return (0, 1);
        }

        var (score, header) = rows.Select(row => (Score: headerScore(row), Row: row))
            .OrderByDescending(row => row.Score)
            .FirstOrDefault();
        var widths = rows.Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length);
        var alike = widths.Select(width => width.Value).DefaultIfEmpty().Max();

        // A whole line that merely holds a keyword is no evidence of a single column.
        return header is { Cells.Length: 1 } && score > 1
            ? (score, 0)
            : (header is { Cells.Length: > 1 } ? Math.Max(score, 0) : 0, alike);
    }
}
