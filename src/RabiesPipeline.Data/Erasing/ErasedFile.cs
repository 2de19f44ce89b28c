using System.Buffers;
using System.Net;
using System.Text;
using System.Xml;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Sheets;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Erasing;

/// <summary>One way in which a file is read.</summary>
internal sealed record ReadAs(SourceSettings Source, ReadingContext Context);

/// <summary>A file without the values under some headers.</summary>
internal sealed class ErasedFile
{
    private readonly SourceFile original;
    private readonly IReadOnlyList<ReadAs> ways;
    private readonly ReadingJob job;

    /// <param name="known">Values by which the columns are known where the file has none of the headers.</param>
    public ErasedFile(
        SourceFile file,
        IReadOnlyList<ReadAs> ways,
        IReadOnlyList<string> headers,
        IReadOnlySet<string>? known = null
    )
    {
        (original, Bytes, this.ways) = (file, file.Bytes, ways);
        job = ways is [.., var way]
            ? new(way.Source, way.Context)
            : new(new() { Kind = SourceKind.Cases, Files = file.Name }, new(DateOnly.MaxValue.AddYears(-7000)));
        Cells = new(headers, job);
        try
        {
            using var book = Open(file.Bytes, headers);
            book.Sheets.ToList().ForEach(Cells.AddUnderHeaders);
            if (
                known is { Count: > 0 }
                && Cells.Found.Count == 0
                && Read(file).All(reading => reading.Refusal is not null)
            )
            {
                // A file with headers of its own has other columns, whatever they hold.
                foreach (
                    var sheet in book.Sheets.Where(sheet =>
                        sheet.Rows.Take(1).Any(row => row.Filled.Any(cell => cell.HasDigit) && row.Filled.Count() > 1)
                    )
                )
                {
                    Cells.AddByValues(sheet, known);
                }
            }

            if (Cells.Places.Count > 0)
            {
                (Bytes, Obstacle) = Edit(book, headers);
            }
        }
        catch (Exception failure)
            when (failure is RefusedException or XmlException or InvalidDataException or FormatException)
        {
            Obstacle = Cells.Found.Count > 0 ? "it is damaged, or passes a limit" : null;
        }
    }

    public ColumnCells Cells { get; }

    /// <summary>The file's own where nothing was or could be erased.</summary>
    public byte[] Bytes { get; }

    /// <summary>Why the values could not be removed.</summary>
    public string? Obstacle { get; }

    public bool IsChanged => Bytes != original.Bytes;

    /// <summary>Reads the file before and after, in each of its ways.</summary>
    /// <returns>Whether any row would change, and whether a warning or a refusal would.</returns>
    public (bool Rows, bool Remarks) Effect()
    {
        static string Remarks(FileReading reading) =>
            StoredJson.Write(
                new
                {
                    reading.Refusal?.Reason,
                    reading.Notices,
                    reading.Columns,
                }
            );
        var (rows, remarks) = (false, false);
        foreach (var (before, after) in Read(original).Zip(Read(original with { Bytes = Bytes })))
        {
            remarks |= Remarks(before) != Remarks(after);
            rows |=
                before.Refusal is null
                && (
                    after.Refusal is not null
                    || before.Form != after.Form
                    || !before.Records.SequenceEqual(after.Records)
                    || !before.Faults.SequenceEqual(after.Faults)
                );
        }

        return (rows, remarks);
    }

    /// <summary>
    /// Whether any of the values stands anywhere in what is left, a workbook's notes and caches included.
    /// </summary>
    public bool StillHolds(SearchValues<string> values)
    {
        try
        {
            if (!FileFormat.IsZip(Bytes))
            {
                return new[] { Encoding.UTF8, Encoding.Latin1, Encoding.Unicode }.Any(encoding =>
                    encoding.GetString(Bytes).AsSpan().ContainsAny(values)
                );
            }

            using var zip = Archive.Open(Bytes);
            return zip.Entries.Any(entry =>
                WebUtility.HtmlDecode(Encoding.UTF8.GetString(Archive.Read(entry))).AsSpan().ContainsAny(values)
            );
        }
        catch (Exception failure) when (failure is RefusedException or InvalidDataException or IOException)
        {
            return true;
        }
    }

    private static IEnumerable<(CellPlace Place, string Text)> Filled(Book book) =>
        from sheet in book.Sheets
        from row in sheet.Rows
        from cell in row.Cells.Index()
        where cell.Item is { IsEmpty: false, IsCopy: false, Text: not ColumnCells.Marker }
        select (new CellPlace(sheet.Name, row.Line, cell.Index), cell.Item.Text);

    private IEnumerable<FileReading> Read(SourceFile file) =>
        ways.Select(way => SourceReader.Read(file, way.Source, way.Context));

    private (byte[] Bytes, string? Obstacle) Edit(Book book, IReadOnlyList<string> headers)
    {
        if (Cells.IsMisaligned || FileFormat.IsXls(original.Bytes))
        {
            return (
                original.Bytes,
                Cells.IsMisaligned
                    ? "most of its rows have more cells than its header"
                    : "an .xls workbook cannot be edited"
            );
        }

        var edited = book.Workbook is null
            ? CellEditor.InText(original.Bytes, book.Sheets[0].Separator, Cells.Places)
            : CellEditor.InWorkbook(original.Bytes, Cells.Places);

        // The proof: the cells are gone, and every other one has its place and its value.
        using var after = Open(edited, headers);
        return Filled(book).Where(cell => !Cells.Places.ContainsKey(cell.Place)).SequenceEqual(Filled(after))
            ? (edited, null)
            : (original.Bytes, "it cannot be edited without changing other cells");
    }

    private Book Open(byte[] bytes, IReadOnlyList<string> headers)
    {
        var keys = headers.Select(TextKey.Of).ToHashSet();
        int Score(Row row) =>
            HeaderScore.Of(row, job)
            + (row.Filled.Any(cell => keys.Contains(TextKey.Of(cell.Text))) ? HeaderScore.OneName : 0);
        try
        {
            return Book.Open(bytes, job.Source.Encoding, Score);
        }
        catch (RefusedException) when (job.Source.Encoding is null)
        {
            // Text in an unknown code page still shows its separators.
            return Book.Open(bytes, "latin1", Score);
        }
    }
}
