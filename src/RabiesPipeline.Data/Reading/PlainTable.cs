using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>A column of a <see cref="PlainTable"/>, with an entry for each row.</summary>
/// <param name="Texts">Null for a blank, which includes NA, NaN and null.</param>
/// <param name="Numbers">Null for a blank, and for a text that is no number.</param>
public sealed record PlainColumn(string Name, IReadOnlyList<string?> Texts, IReadOnlyList<double?> Numbers)
{
    /// <summary>Why the column has no numbers, where it leaves open what a number such as 1.234 means.</summary>
    public string? Doubt { get; init; }
}

/// <summary>Any CSV file, or the first visible table of a workbook, as named columns.</summary>
/// <param name="Lines">The line of each row.</param>
public sealed record PlainTable(IReadOnlyList<PlainColumn> Columns, IReadOnlyList<int> Lines)
{
    /// <summary>Why the file cannot be read, in which case it has no columns.</summary>
    public Refusal? Refusal { get; init; }

    internal static PlainTable Read(byte[] bytes)
    {
        // The kind and the day do not matter here: only the words for a blank are used.
        var job = new ReadingJob(new() { Kind = SourceKind.Drivers, Files = "" }, new(DateOnly.MinValue));
        using var book = Book.Open(bytes, null, _ => 0);
        var visible = book.Sheets.Where(sheet => !sheet.IsHidden && sheet.Rows.Any()).ToArray();
        var sheet = visible.FirstOrDefault(sheet => Row.Top(sheet.Rows).Any(row => row.Filled.Skip(1).Any()))
            ?? visible.FirstOrDefault()
            ?? throw Refuse.Empty();
        var top = Row.Top(sheet.Rows);
        var width = top.Max(row => row.Filled.Count());
        var header = top.First(row =>
            row.Filled.Count() * 2 > width || (width == 2 && row.Cells is [{ IsEmpty: true }, _])
        );
        var table = new FieldTable { Separator = sheet.Separator };
        var named = header.Cells.Index().Where(entry => !entry.Item.IsEmpty).ToArray();
        var columns = named
            .Select(entry =>
                table.Drivers.ContainsKey(entry.Item.Text)
                    ? throw Refuse.Headers($"two columns are headed {Quote.One(entry.Item.Text)}. Rename one.")
                    : (entry.Index, Column: table.EnsureDriver(entry.Item.Text))
            )
            .ToArray();
        var section = new RowGroup(null, "");
        foreach (var row in sheet.Rows.Where(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells)))
        {
            if (row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty))
            {
                throw Refuse.Headers(
                    $"line {row.Line} has more cells than the header. "
                        + "Give every column a header, and put quotation marks round any value that holds the "
                        + "separator."
                );
            }

            // A row of totals is no observation.
            if (
                !(
                    job.Lexicon.IsSummary(row[0].Text)
                    && TextKey.Of(row[0].Text).StartsWith("total", StringComparison.Ordinal)
                )
            )
            {
                var at = table.AddRow(row.Line, section);
                Array.ForEach(columns, entry => entry.Column[at] = row[entry.Index]);
            }
        }

        return new([.. columns.Select(entry => Plain(entry.Column, table, job))], [.. table.Rows.Select(table.Line)]);
    }

    private static PlainColumn Plain(FieldColumn column, FieldTable table, ReadingJob job)
    {
        // "None" and "unknown" are levels of a factor.
        string?[] texts =
        [
            .. table.Rows.Select(
                column.Map(cell =>
                    TextKey.Of(cell.Text) is "" or "na" or "nan" or "null" && job.Lexicon.IsBlank(cell.Text)
                        ? null
                        : cell.Text
                )
            ),
        ];
        try
        {
            return new(
                column.Header,
                texts,
                [.. table.Rows.Select(column.ByRow(new DecimalMarks(table, job).Read(column, Magnitude.Any)))]
            );
        }
        catch (RefusedException doubt)
        {
            return new(column.Header, texts, new double?[texts.Length])
            {
                Doubt = doubt.Message[..doubt.Message.IndexOf(", or set", StringComparison.Ordinal)] + ".",
            };
        }
    }
}
