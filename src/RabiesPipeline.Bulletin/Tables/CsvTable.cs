using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace RabiesPipeline.Bulletin.Tables;

/// <summary>
/// A table to be written as CSV: UTF-8 without a byte order mark, commas, decimal points and <c>\n</c> line ends.
/// </summary>
public sealed class CsvTable(params IReadOnlyList<string> headers)
{
    private readonly List<IReadOnlyList<CsvCell>> rows =
    [
        [.. headers.Select(header => (CsvCell)header)],
    ];

    /// <summary>Adds a row, with one cell for each header.</summary>
    public CsvTable Add(params IReadOnlyList<CsvCell> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Count, rows[0].Count, nameof(cells));
        rows.Add(cells);
        return this;
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(ToString());

    public override string ToString()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell.ToString());
            }

            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }
}
