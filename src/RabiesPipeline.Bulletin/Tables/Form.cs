using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace RabiesPipeline.Bulletin.Tables;

/// <summary>What a person writes in a column. The numbers are places in <see cref="Form"/>'s list of styles.</summary>
internal enum FormEntry
{
    None = 4,
    Day = 5,
    Count = 6,
}

/// <param name="Width">In letters.</param>
internal sealed record FormColumn(string Header, int Width, FormEntry Entry = FormEntry.None);

/// <summary>A whole number, text, or nothing. Text is never a formula, whatever it starts with.</summary>
internal readonly record struct FormCell(long? Count = null, string? Text = null);

/// <summary>
/// One sheet to print and fill in, as an Office Open XML workbook. Its few parts are written here, unpacked and without
/// a time, because an audit needs the same bytes on every machine.
/// </summary>
/// <param name="Rows">Cells left out at the end of a row are empty.</param>
internal sealed record Form(
    string Name,
    string Title,
    string Help,
    IReadOnlyList<FormColumn> Columns,
    IReadOnlyList<IReadOnlyList<FormCell>> Rows
)
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const int HeaderRow = 3;

    // In order: plain, title, help, header, a given value, a day to fill in, a count to fill in, and given text.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/></numFmts>
        <fonts count="3"><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="13"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>
        <fills count="4"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFE3E7EB"/></patternFill></fill><fill><patternFill patternType="solid"><fgColor rgb="FFFFFBE6"/></patternFill></fill></fills>
        <borders count="2"><border/><border><left style="thin"/><right style="thin"/><top style="thin"/><bottom style="thin"/></border></borders>
        <cellStyleXfs count="1"><xf/></cellStyleXfs>
        <cellXfs count="8">
        <xf/>
        <xf fontId="1" applyFont="1"/>
        <xf applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
        <xf fontId="2" fillId="2" borderId="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="center" wrapText="1"/></xf>
        <xf numFmtId="3" borderId="1" applyNumberFormat="1" applyBorder="1"/>
        <xf numFmtId="164" fillId="3" borderId="1" applyNumberFormat="1" applyFill="1" applyBorder="1"/>
        <xf numFmtId="1" fillId="3" borderId="1" applyNumberFormat="1" applyFill="1" applyBorder="1"/>
        <xf numFmtId="49" borderId="1" quotePrefix="1" applyNumberFormat="1" applyBorder="1" applyAlignment="1"><alignment shrinkToFit="1"/></xf>
        </cellXfs>
        </styleSheet>
        """;

    private string LastColumn => Letter(Columns.Count - 1);

    public byte[] ToXlsx(bool onLetterPaper)
    {
        (string Path, string Xml)[] parts =
        [
            (
                "[Content_Types].xml",
                $"""<Types xmlns="{Package}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{Types}.worksheet+xml"/><Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/></Types>"""
            ),
            (
                "_rels/.rels",
                $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="rId1" Type="{Links}/officeDocument" Target="xl/workbook.xml"/></Relationships>"""
            ),
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><bookViews><workbookView/></bookViews><sheets><sheet name="{Name}" sheetId="1" r:id="rId1"/></sheets><definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">'{Name}'!$1:${HeaderRow}</definedName></definedNames></workbook>"""
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="rId1" Type="{Links}/worksheet" Target="worksheets/sheet1.xml"/><Relationship Id="rId2" Type="{Links}/styles" Target="styles.xml"/></Relationships>"""
            ),
            ("xl/styles.xml", Styles),
            ("xl/worksheets/sheet1.xml", Sheet(onLetterPaper)),
        ];
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                var entry = archive.CreateEntry(path, CompressionLevel.NoCompression);
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(xml.ReplaceLineEndings("")));
            }
        }

        return bytes.ToArray();
    }

    private static string Letter(int column) => ((char)('A' + column)).ToString();

    private static string Cell(int row, int column, FormCell cell, int style) =>
        cell switch
        {
            { Text: { } text } =>
                $"""<c r="{Letter(column)}{row}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{Escaped(text)}</t></is></c>""",
            { Count: { } count } => $"""<c r="{Letter(column)}{row}" s="{style}"><v>{count}</v></c>""",
            _ => $"""<c r="{Letter(column)}{row}" s="{style}"/>""",
        };

    private static string Escaped(string text) =>
        new XText(
            string.Concat(
                text.Select(letter =>
                    !char.IsControl(letter) && (XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)) ? letter : ' '
                )
            )
        ).ToString();

    private static string Row(int row, int points, IEnumerable<string> cells) =>
        $"""<row r="{row}" ht="{points}" customHeight="1">{string.Concat(cells)}</row>""";

    private string Sheet(bool onLetterPaper)
    {
        var widths = Columns.Select(
            (column, i) => $"""<col min="{i + 1}" max="{i + 1}" width="{column.Width}" customWidth="1"/>"""
        );
        string[] rows =
        [
            Row(1, 22, [Cell(1, 0, new(Text: Title), 1)]),
            Row(
                2,
                6 + (13 * (1 + (Help.Length / Columns.Sum(column => column.Width)))),
                [Cell(2, 0, new(Text: Help), 2)]
            ),
            Row(HeaderRow, 40, Columns.Select((column, i) => Cell(HeaderRow, i, new(Text: column.Header), 3))),
            .. Rows.Select(
                (cells, at) =>
                    Row(
                        HeaderRow + 1 + at,
                        19,
                        Columns.Select(
                            (column, i) =>
                                cells.ElementAtOrDefault(i) is var cell && cell.Text is null
                                    ? Cell(HeaderRow + 1 + at, i, cell, (int)column.Entry)
                                    : Cell(HeaderRow + 1 + at, i, cell, 7)
                        )
                    )
            ),
        ];

        // A spreadsheet counts days from 1900, so 36526 is the first day of 2000.
        var checks = Columns
            .Index()
            .Where(column => column.Item.Entry != FormEntry.None)
            .Select(column =>
                $"""<dataValidation type="{(column.Item.Entry == FormEntry.Day ? "date" : "whole")}" operator="greaterThanOrEqual" allowBlank="1" showErrorMessage="1" sqref="{Letter(column.Index)}{HeaderRow + 1}:{Letter(column.Index)}{HeaderRow + Rows.Count}"><formula1>{(column.Item.Entry == FormEntry.Day ? 36526 : 0)}</formula1></dataValidation>"""
            );
        return $"""
            <worksheet xmlns="{Main}">
            <sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
            <sheetViews><sheetView workbookViewId="0"><pane ySplit="{HeaderRow}" topLeftCell="A{HeaderRow
                + 1}" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
            <cols>{string.Concat(widths)}</cols>
            <sheetData>{string.Concat(rows)}</sheetData>
            <mergeCells count="1"><mergeCell ref="A2:{LastColumn}2"/></mergeCells>
            <dataValidations>{string.Concat(checks)}</dataValidations>
            <pageMargins left="0.5" right="0.5" top="0.5" bottom="0.7" header="0.3" footer="0.3"/>
            <pageSetup paperSize="{(onLetterPaper ? 1 : 9)}" orientation="landscape" fitToHeight="0"/>
            <headerFooter><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>
            </worksheet>
            """;
    }
}
