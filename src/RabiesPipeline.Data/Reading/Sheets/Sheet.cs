namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>A row with at least one value. Past its end every cell is empty.</summary>
/// <param name="Line">The line on which it starts, or its number in a sheet, from 1.</param>
internal sealed record Row(int Line, SheetCell[] Cells)
{
    public SheetCell this[int index] => (uint)index < (uint)Cells.Length ? Cells[index] : SheetCell.Empty;

    /// <summary>A quotation mark in it was taken for text, although a later line has one that could close it.</summary>
    public bool HasStrayMark { get; init; }

    public IEnumerable<SheetCell> Filled => Cells.Where(cell => !cell.IsEmpty);

    /// <summary>Its values as one line, as a title is read.</summary>
    public string Text => string.Join(' ', Filled.Select(cell => cell.Text));

    /// <summary>
    /// The first rows, among which a header is sought. Of very wide rows fewer are taken, since each cell costs a
    /// search.
    /// </summary>
    public static Row[] Top(IEnumerable<Row> rows)
    {
        const int MostRows = 50,
            MostCells = 6_000;
        var cells = 0;
        return [.. rows.Take(MostRows).TakeWhile(row => (cells += row.Filled.Count()) <= MostCells)];
    }

    public static RefusedException TooWide(int line) =>
        Refuse.TooLarge(
            $"line {line} has more than {ReadingLimits.MaxColumns} columns, which is the limit. "
                + "Remove the columns that are not needed."
        );
}

/// <summary>A text file, or one sheet of a workbook.</summary>
/// <param name="Name">Null for a text file.</param>
/// <param name="Rows">Read afresh, and one at a time, on each enumeration.</param>
internal sealed record Sheet(string? Name, IEnumerable<Row> Rows)
{
    public char? Separator { get; init; }

    public bool IsHidden { get; init; }
}
