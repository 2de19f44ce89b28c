using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>
/// Writes workbooks. A cell is a string, a number, a <see cref="DateOnly"/>, a <see cref="Raw"/> or null.
/// </summary>
internal sealed class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, IEnumerable<object?[]> Rows, bool IsHidden, string[] Merged)> sheets = [];

    public bool From1904 { get; init; }

    /// <summary>A number shown as a percentage.</summary>
    public static Raw Percent(double share) => new(FormattableString.Invariant($"""s="2"><v>{share}</v>"""));

    public static Raw Error(string error) => new($"""t="e"><v>{error}</v>""");

    /// <summary>What Excel makes of typed text.</summary>
    public static object? Typed(string text) =>
        text.Length == 0 ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number.ToString(CultureInfo.InvariantCulture) == text
            ? number
        : text;

    public Xlsx With(string name, IEnumerable<object?[]> rows, bool isHidden = false, params string[] merged)
    {
        sheets.Add((name, rows, isHidden, merged));
        return this;
    }

    public byte[] Bytes()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, params IEnumerable<string> parts)
            {
                using var writer = new StreamWriter(
                    zip.CreateEntry(path, CompressionLevel.Fastest).Open(),
                    new UTF8Encoding(false)
                );
                foreach (var part in parts)
                {
                    writer.Write(part);
                }
            }

            var listed = sheets.Select(
                (sheet, at) =>
                    $"""<sheet name="{SecurityElement.Escape(sheet.Name)}" sheetId="{at + 1}" r:id="s{at}" state="{(sheet.IsHidden ? "hidden" : "visible")}"/>"""
            );
            var linked = sheets.Select(
                (_, at) =>
                    $"""<Relationship Id="s{at}" Type="{Relations}/worksheet" Target="worksheets/sheet{at}.xml"/>"""
            );
            Add(
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><workbookPr date1904="{(From1904 ? 1 : 0)}"/><sheets>{string.Concat(listed)}</sheets></workbook>"""
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{string.Concat(linked)}""",
                $"""<Relationship Id="styles" Type="{Relations}/styles" Target="styles.xml"/></Relationships>"""
            );
            Add(
                "xl/styles.xml",
                $"""<styleSheet xmlns="{Main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>"""
            );
            foreach (var (at, sheet) in sheets.Index())
            {
                var merged = string.Concat(sheet.Merged.Select(range => $"""<mergeCell ref="{range}"/>"""));
                Add(
                    $"xl/worksheets/sheet{at}.xml",
                    sheet
                        .Rows.Select(Row)
                        .Prepend($"""<worksheet xmlns="{Main}"><sheetData>""")
                        .Append($"</sheetData><mergeCells>{merged}</mergeCells></worksheet>")
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private string Row(object?[] cells, int at) =>
        $"""<row r="{at + 1}">{string.Concat(cells.Select((cell, column) => cell is null ? "" : $"""<c r="{Letters(column)}{at + 1}" {Cell(cell)}</c>"""))}</row>""";

    private string Cell(object cell) =>
        cell switch
        {
            Raw raw => raw.Xml,
            string text => $"""t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is>""",
            DateOnly day =>
                $"""s="1"><v>{day.DayNumber - (From1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30)).DayNumber}</v>""",
            _ => FormattableString.Invariant($"><v>{cell}</v>"),
        };

    /// <summary>A cell's attributes and content.</summary>
    internal sealed record Raw(string Xml);
}
