using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Reading.Values;

namespace RabiesPipeline.Data.Erasing;

/// <summary>Where a cell stands. The sheet of a text file has no name.</summary>
internal readonly record struct CellPlace(string? Sheet, int Line, int Index);

/// <summary>The cells of one file that an erasure removes.</summary>
internal sealed class ColumnCells(IReadOnlyList<string> headers, ReadingJob job)
{
    /// <summary>
    /// Stands in a row with too many cells, which would be read in another way if it lost its last one.
    /// </summary>
    public const string Marker = "[erased]";

    /// <summary>Shorter values, such as "yes" or "none", occur by chance.</summary>
    public const int TellingLength = 6;

    private readonly HashSet<string> keys = [.. headers.Select(TextKey.Of)];

    /// <summary>What takes the place of each.</summary>
    public Dictionary<CellPlace, string> Places { get; } = [];

    public HashSet<string> Values { get; } = [];

    /// <summary>The headers that were found, as <see cref="TextKey"/> writes them.</summary>
    public HashSet<string> Found { get; } = [];

    /// <summary>Most rows have more cells than the header, so that it does not show which cells it heads.</summary>
    public bool IsMisaligned { get; private set; }

    /// <summary>Takes the cells under each of the headers, down to the header of another table.</summary>
    public void AddUnderHeaders(Sheet sheet)
    {
        var (columns, header, isFirst) = (Array.Empty<int>(), (Row?)null, true);
        var (rows, wide) = (0, 0);
        foreach (var row in sheet.Rows)
        {
            int[] named = [.. Enumerable.Range(0, row.Cells.Length).Where(index => IsHeader(row[index]))];
            var mayBeFirstHeader = isFirst;
            isFirst &= row.Filled.Count() < 2;
            if (named.Length > 0 && (mayBeFirstHeader || NamesFields(row)))
            {
                (columns, header) = (named, row);
                Found.UnionWith(named.Select(index => TextKey.Of(row[index].Text)));
            }
            else if (header is not null && IsOtherHeader(row))
            {
                // The next line is the lower half of the same header.
                columns = row.Line == header.Line + 1 ? columns : [];
            }
            else if (columns.Length > 0)
            {
                // A separator typed within a value moves the cells after it, and nothing shows which value that was.
                var last = Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty);
                var extra = sheet.Separator is null ? 0 : Math.Max(0, last + 1 - header!.Cells.Length);
                (rows, wide) = (rows + 1, wide + Math.Sign(extra));
                foreach (var index in columns.SelectMany(column => Enumerable.Range(column, extra + 1)))
                {
                    Add(sheet, row, index, extra > 0 ? Marker : "");
                }
            }
        }

        IsMisaligned |= 2 * wide > rows;
    }

    /// <summary>
    /// For a file without headers: takes each column that mostly holds values erased from other files.
    /// </summary>
    public void AddByValues(Sheet sheet, IReadOnlySet<string> erased)
    {
        var columns = sheet
            .Rows.SelectMany(row => row.Cells.Index())
            .Where(cell => !cell.Item.IsEmpty)
            .AggregateBy(cell => cell.Index, 0, (lead, cell) => lead + (erased.Contains(cell.Item.Text) ? 1 : -1))
            .Where(column => column.Value >= 0)
            .Select(column => column.Key)
            .ToList();
        foreach (var row in sheet.Rows)
        {
            columns.ForEach(index => Add(sheet, row, index, ""));
        }
    }

    private void Add(Sheet sheet, Row row, int index, string replacement)
    {
        if (row[index] is { IsEmpty: false, IsCopy: false, Text: not Marker and var text })
        {
            Places[new(sheet.Name, row.Line, index)] = replacement;
            Values.Add(text);
        }
    }

    private bool IsHeader(SheetCell cell) => !cell.IsEmpty && keys.Contains(TextKey.Of(cell.Text));

    // A row of data may hold the header's word too, as with "owner" under "reported by".
    private bool NamesFields(Row row) =>
        HeaderScore.Of(row, job) >= Math.Max(HeaderScore.OneName, Math.Min(row.Filled.Count(), 2 * HeaderScore.OneName))
        && !row.Filled.Any(cell => job.Dates.Parse(cell).Either.Precision == Precision.Day);

    private bool IsOtherHeader(Row row) =>
        !row.Filled.Any(cell => cell.HasDigit)
        && HeaderScore.Of(row, job) >= Math.Max(2 * HeaderScore.OneName, row.Filled.Count() + 1);
}
