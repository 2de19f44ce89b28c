using System.Text;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf;

namespace RabiesPipeline.Bulletin.Tests.Pdf;

public sealed class PdfRendererTests
{
    private static readonly Document Plain = SampleDocument.With("Léogâne");

    [Theory]
    [InlineData("Léogâne", 1)]
    [InlineData("A name of very many words ", 30)]
    [InlineData("W", 400)]
    [InlineData(") Tj ET \\ <x> & 東京 🐕 \u202E\0\r\n", 2)]
    public void Any_text_stays_on_the_page_and_off_other_text(string text, int times) =>
        new PrintedPdf(
            PdfRenderer.Render(SampleDocument.With(string.Concat(Enumerable.Repeat(text, times))))
        ).AssertSound();

    [Fact]
    public void What_the_font_cannot_show_becomes_a_box() =>
        Assert.Contains(
            "a□□b□c□d e",
            new PrintedPdf(PdfRenderer.Render(SampleDocument.With("a東京b🐕c\u202Ed\ne"))).Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void Threads_at_once_give_the_same_bytes() =>
        Assert.Single(
            Enumerable
                .Range(0, 4)
                .AsParallel()
                .Select(_ => Convert.ToBase64String(PdfRenderer.Render(Plain)))
                .Distinct()
        );

    [Theory]
    [InlineData(Paper.A4, 595, 842)]
    [InlineData(Paper.Letter, 612, 792)]
    public void The_file_has_its_paper_title_language_bookmarks_and_page_numbers(
        Paper paper,
        double width,
        double height
    )
    {
        var bytes = PdfRenderer.Render(Plain with { Paper = paper });
        var pdf = new PrintedPdf(bytes);

        Assert.All(pdf.Pages, page => Assert.Equal((width, height), (page.Width, page.Height)));
        Assert.Equal("Léogâne · Léogâne", pdf.Title);
        Assert.Matches(@"/Lang ?\(fr\)", Encoding.Latin1.GetString(bytes));
        Assert.Equal(["Où", "Pourquoi"], pdf.Bookmarks);
        Assert.Contains($"Page 2 sur {pdf.Pages.Count}", pdf.TextOf(1), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_table_repeats_its_header_and_leaves_the_rest_to_its_csv()
    {
        var pdf = new PrintedPdf(PdfRenderer.Render(Plain));
        var csv = Encoding.UTF8.GetString(Plain.CsvFiles().Single(file => file.Name == "rows.csv").Bytes);

        Assert.StartsWith("Léogâne Valeur", pdf.TextOf(pdf.Pages.Count - 1), StringComparison.Ordinal);
        Assert.Contains("n69 Seules les 70 premières lignes sur 90", pdf.Text, StringComparison.Ordinal);
        Assert.EndsWith("Léogâne,29.666666666666668,\n", csv, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(7, 9)]
    public void A_document_keeps_within_its_number_of_pages(int fewest, int most)
    {
        var table = new Table(
            "rows",
            "Rows",
            [Column.Text("Name", "name")],
            [.. Enumerable.Repeat(new Cell[] { "name" }, 20)]
        );
        var document = new Document(
            "Title",
            "Subtitle",
            Models.Notices.Language.En,
            [.. Enumerable.Repeat(new Block[] { new Heading("Section"), table }, 7).SelectMany(section => section)]
        );

        Assert.NotInRange(new PrintedPdf(PdfRenderer.Render(document)).Pages.Count, fewest, most);
        Assert.InRange(
            new PrintedPdf(PdfRenderer.Render(document with { Pages = (fewest, most) })).Pages.Count,
            fewest,
            most
        );
    }

    [Fact]
    public void A_month_not_reported_is_named_in_the_legend_and_empty_in_the_csv()
    {
        Assert.Contains("Non notifié", new PrintedPdf(PdfRenderer.Render(Plain)).Text, StringComparison.Ordinal);
        Assert.Contains("Léogâne,2020-08,,,\n", Plain.Exhibits.First().ToCsv().ToString(), StringComparison.Ordinal);
    }
}
