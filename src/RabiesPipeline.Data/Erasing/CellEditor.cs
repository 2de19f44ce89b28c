using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using RabiesPipeline.Data.Reading.Sheets;

namespace RabiesPipeline.Data.Erasing;

/// <summary>Replaces cells within a file's own bytes, so that its encoding, formats and formulas stay.</summary>
internal static class CellEditor
{
    public static byte[] InText(byte[] bytes, char? separator, IReadOnlyDictionary<CellPlace, string> places)
    {
        // In every other encoding the separators and line ends are single ASCII bytes.
        var (wide, mark) = Utf8Text.MarkOf(bytes);
        var text = wide is null ? bytes[mark..] : Encoding.Convert(wide, Encoding.UTF8, bytes[mark..]);
        using var edited = new MemoryStream();
        var copied = 0;
        foreach (var (line, index, start, end) in RowSplitter.Extents(text, separator))
        {
            if (places.TryGetValue(new(null, line, index), out var replacement))
            {
                edited.Write(text.AsSpan(copied..start));

                // A value's own line breaks stay, so that every later row keeps its line.
                var breaks = string.Concat(
                    text[start..end].Where(letter => letter is 10 or 13).Select(letter => (char)letter)
                );
                edited.Write(Encoding.ASCII.GetBytes(breaks.Length == 0 ? replacement : $"\"{replacement}{breaks}\""));
                copied = end;
            }
        }

        edited.Write(text.AsSpan(copied));
        return
        [
            .. bytes[..mark],
            .. wide is null ? edited.ToArray() : Encoding.Convert(Encoding.UTF8, wide, edited.ToArray()),
        ];
    }

    /// <summary>Empties the cells of an xlsx file, and the shared strings that only they used.</summary>
    public static byte[] InWorkbook(byte[] bytes, IReadOnlyDictionary<CellPlace, string> places)
    {
        using var zip = Archive.Open(bytes);
        var parts = new Dictionary<ZipArchiveEntry, XDocument>();
        HashSet<string> emptied = [],
            used = [];
        foreach (var (name, entry) in SheetsOf(zip))
        {
            parts[entry] = Load(entry);
            foreach (var (line, index, cell) in CellsOf(parts[entry]))
            {
                var isErased = places.ContainsKey(new(name, line, index));
                if ((string?)cell.Attribute("t") == "s")
                {
                    (isErased ? emptied : used).UnionWith(
                        Named(cell.Elements(), "v").Select(value => value.Value.Trim())
                    );
                }

                if (isErased)
                {
                    cell.Attribute("t")?.Remove();
                    cell.Elements().Where(part => part.Name.LocalName != "f").Remove();
                }
            }
        }

        foreach (var entry in zip.Entries.Where(entry => Is(entry, "sharedStrings.xml")))
        {
            parts[entry] = Load(entry);
            foreach (var (index, text) in Named(parts[entry].Root!.Elements(), "si").Index())
            {
                if (
                    index.ToString(CultureInfo.InvariantCulture) is var key
                    && emptied.Contains(key)
                    && !used.Contains(key)
                )
                {
                    text.ReplaceNodes(new XElement(text.Name.Namespace + "t"));
                }
            }
        }

        return Repack(zip, parts);
    }

    private static byte[] Repack(ZipArchive zip, Dictionary<ZipArchiveEntry, XDocument> parts)
    {
        using var packed = new MemoryStream();
        using (var copy = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var entry in zip.Entries)
            {
                var written = copy.CreateEntry(entry.FullName);
                written.LastWriteTime = entry.LastWriteTime;
                using var stream = written.Open();
                if (parts.TryGetValue(entry, out var part))
                {
                    using var writer = XmlWriter.Create(
                        stream,
                        new() { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize }
                    );
                    part.Save(writer);
                }
                else
                {
                    stream.Write(Archive.Read(entry));
                }
            }
        }

        return packed.ToArray();
    }

    private static IEnumerable<(string Name, ZipArchiveEntry Entry)> SheetsOf(ZipArchive zip) =>
        from book in zip.Entries.Where(entry => Is(entry, "workbook.xml"))
        from links in zip.Entries.Where(entry => Is(entry, "workbook.xml.rels")).Select(Load)
        from sheet in Named(Load(book).Descendants(), "sheet")
        from link in links.Root!.Elements()
        where sheet.Attributes().Any(one => one.Name.LocalName == "id" && one.Value == (string?)link.Attribute("Id"))
        let target = (string?)link.Attribute("Target") ?? ""
        let path = target.StartsWith('/') ? target[1..] : book.FullName[..^book.Name.Length] + target
        from entry in zip.Entries.Where(entry => entry.FullName.Equals(path, StringComparison.OrdinalIgnoreCase))
        select (SheetCell.OfText((string?)sheet.Attribute("name") ?? "", 1).Text, entry);

    // A row or cell without a reference follows the one before it.
    private static IEnumerable<(int Line, int Index, XElement Cell)> CellsOf(XDocument sheet)
    {
        var line = 0;
        foreach (var row in Named(Named(sheet.Root!.Elements(), "sheetData").Elements(), "row"))
        {
            line = (int?)row.Attribute("r") ?? line + 1;
            var column = 0;
            foreach (var cell in Named(row.Elements(), "c"))
            {
                column = ((string?)cell.Attribute("r"))
                    ?.TakeWhile(char.IsAsciiLetter)
                    .Aggregate(0, (sum, letter) => (sum * 26) + (letter & 31))
                    ?? column + 1;
                yield return (line, column - 1, cell);
            }
        }
    }

    private static bool Is(ZipArchiveEntry entry, string name) =>
        entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.LocalName == name);

    private static XDocument Load(ZipArchiveEntry entry)
    {
        using var reader = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return XDocument.Load(reader);
    }
}
