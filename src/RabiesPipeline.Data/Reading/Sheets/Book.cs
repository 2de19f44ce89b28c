namespace RabiesPipeline.Data.Reading.Sheets;

/// <summary>The sheets of a workbook, or the one sheet of a text file.</summary>
/// <param name="Description">The format, in a sentence for the operator.</param>
internal sealed record Book(IReadOnlyList<Sheet> Sheets, string Description, Workbook? Workbook = null) : IDisposable
{
    public bool CountsFrom1904 => Workbook is { CountsFrom1904: true };

    /// <param name="headerScore">How much a row looks like a header, which helps to find the separator.</param>
    public static Book Open(byte[] bytes, string? codePage, Func<Row, int> headerScore)
    {
        if (FileFormat.IsZip(bytes) || FileFormat.IsXls(bytes))
        {
            var workbook = Refuse.IfDamaged("workbook", () => new Workbook(bytes));
            return new(
                workbook.Sheets,
                workbook.CountsFrom1904 ? "An Excel workbook, with dates counted from 1904." : "An Excel workbook.",
                workbook
            );
        }

        FileFormat.RefuseOtherBinaries(bytes);
        var text = Utf8Text.Decode(bytes, codePage);
        var sheet = DelimitedText.Open(text, headerScore);
        return new([sheet], DelimitedText.Describe(text, sheet));
    }

    public void Dispose() => Workbook?.Dispose();
}
