using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>An xlsx or xls workbook. Its sheets share one reader, so only one can be enumerated at a time.</summary>
internal sealed partial class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(byte[] bytes)
    {
        CountsFrom1904 = FileFormat.IsZip(bytes) ? XlsxCountsFrom1904(bytes) : XlsCountsFrom1904(bytes);
        try
        {
            reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
        }
        catch (InvalidPasswordException)
        {
            throw Refuse.Format("the workbook has a password. Save a copy without one.");
        }

        List<Sheet> sheets = [];
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var name = SheetCell.OfText(reader.Name ?? "", 1).Text;
            sheets.Add(
                new(name, Guarded(Rows(sheets.Count))) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" }
            );
        }

        Sheets = sheets;
    }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>Its serial dates count from 1904, as in old Mac workbooks.</summary>
    public bool CountsFrom1904 { get; }

    public void Dispose() => reader.Dispose();

    // The library applies the date system to cells formatted as dates, but does not tell it, and bare serials need it
    // too.
    private static bool XlsxCountsFrom1904(byte[] bytes)
    {
        using var zip = Archive.Open(bytes);
        var book = zip.Entries.FirstOrDefault(entry =>
            entry.Name.ToLowerInvariant() is "workbook.xml" or "workbook.bin"
        )
            ?? throw FileFormat.NotATable(
                zip.GetEntry("content.xml") is null ? "a zip archive or another document" : "an OpenDocument file"
            );
        return Date1904().IsMatch(Encoding.UTF8.GetString(Archive.Read(book, 1 << 16)));
    }

    /// <summary>
    /// Looks for the record Date1904 (0x22) set to 1, followed as Excel writes it by CalcPrecision (0x0E).
    /// </summary>
    private static bool XlsCountsFrom1904(byte[] bytes) =>
        bytes.AsSpan().IndexOf<byte>([0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0]) >= 0;

    private static IEnumerable<Row> Guarded(IEnumerable<Row> rows)
    {
        using var each = rows.GetEnumerator();
        Func<bool> next = each.MoveNext;
        while (Refuse.IfDamaged("workbook", next))
        {
            yield return each.Current;
        }
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        reader.Reset();
        for (var passed = 0; passed < sheet; passed++)
        {
            reader.NextResult();
        }

        if (
            (long)reader.RowCount * reader.FieldCount > ReadingLimits.MaxSheetCells
            || reader.RowCount > ReadingLimits.MaxRows
        )
        {
            throw Refuse.TooLarge(
                $"sheet {Quote.One(reader.Name)} spans {reader.RowCount} rows and {reader.FieldCount} columns, "
                    + "and the limit is "
                    + $"{ReadingLimits.MaxSheetCells} cells. Copy the table into a new workbook."
            );
        }

        var merged = new MergedCells(reader.MergeCells ?? []);
        for (var line = 1; reader.Read(); line++)
        {
            var cells = ReadCells(line);
            var filled = Array.Exists(cells, cell => !cell.IsEmpty);
            merged.CopyDown(line - 1, cells);
            if (filled)
            {
                yield return new(line, cells);
            }
        }
    }

    private SheetCell[] ReadCells(int line)
    {
        var cells = new SheetCell[Math.Min(reader.FieldCount, ReadingLimits.MaxColumns)];
        for (var index = 0; index < reader.FieldCount; index++)
        {
            var cell = ReadCell(index, line);
            if (index < cells.Length)
            {
                cells[index] = cell;
            }
            else if (!cell.IsEmpty)
            {
                throw Row.TooWide(line);
            }
        }

        return cells;
    }

    private SheetCell ReadCell(int index, int line) =>
        reader.GetValue(index) switch
        {
            null => SheetCell.Empty,
            string text => SheetCell.OfText(text, line),
            DateTime moment => new(moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), IsTyped: true),
            bool answer => new(answer ? "TRUE" : "FALSE"),
            double number => Number(number, index),
            int number => Number(number, index),
            var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>At the 15 digits that Excel shows, so that a formula's 2.9999999999999996 is 3.</summary>
    private SheetCell Number(double number, int index)
    {
        var isPercent =
            reader.GetNumberFormatString(index) is { } format
            && format.Contains('%')
            && Literal().Replace(format, "").Contains('%');
        return new(
            (isPercent ? number * 100 : number).ToString("G15", CultureInfo.InvariantCulture) + (isPercent ? "%" : ""),
            IsTyped: true
        );
    }

    [GeneratedRegex("""date1904\s*=\s*["'](1|true)""")]
    private static partial Regex Date1904();

    [GeneratedRegex("""\\.|"[^"]*["]""")]
    private static partial Regex Literal();
}
