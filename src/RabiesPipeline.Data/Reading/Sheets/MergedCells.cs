using ExcelDataReader;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>
/// Repeats the value of a cell that is merged downwards in each row that it spans. Rows must come in order.
/// </summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges
        .Where(range => range.ToRow > range.FromRow)
        .ToLookup(range => range.FromRow);
    private readonly Dictionary<int, (int LastRow, SheetCell Value)> byColumn = [];

    public void CopyDown(int row, SheetCell[] cells)
    {
        foreach (var (column, (lastRow, value)) in byColumn)
        {
            if (row <= lastRow && cells[column].IsEmpty)
            {
                cells[column] = value;
            }
        }

        foreach (var range in byFirstRow[row].Where(range => (uint)range.FromColumn < cells.Length))
        {
            byColumn[range.FromColumn] = (range.ToRow, cells[range.FromColumn] with { IsCopy = true });
        }
    }
}
