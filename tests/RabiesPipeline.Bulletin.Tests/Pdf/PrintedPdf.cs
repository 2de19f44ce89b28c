using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace RabiesPipeline.Bulletin.Tests.Pdf;

/// <summary>A PDF as an independent reader sees it.</summary>
internal sealed class PrintedPdf
{
    public PrintedPdf(byte[] bytes)
    {
        using var pdf = PdfDocument.Open(bytes, new ParsingOptions { UseLenientParsing = false });
        Pages = [.. pdf.GetPages()];
        Title = pdf.Information.Title;
        Bookmarks = pdf.TryGetBookmarks(out var bookmarks) ? [.. bookmarks.Roots.Select(root => root.Title)] : [];
    }

    public IReadOnlyList<Page> Pages { get; }

    public string? Title { get; }

    public IReadOnlyList<string> Bookmarks { get; }

    public string Text => string.Join(' ', Pages.Select((_, index) => TextOf(index)));

    /// <summary>A page's text in the order drawn, with one space wherever the pen was lifted.</summary>
    public string TextOf(int page) => string.Join(' ', Runs(Pages[page]).Select(run => run.Text.Trim()));

    /// <summary>No glyph is missing, no text leaves the margins or lies on other text, and no page is empty.</summary>
    public void AssertSound()
    {
        foreach (var page in Pages)
        {
            var runs = Runs(page);
            Assert.True(runs.Count > 4, $"Page {page.Number} is empty.");
            Assert.DoesNotContain(page.Letters, letter => letter.Value is "" or "\0");
            Assert.Empty(
                runs.Where(run =>
                        run.Left < 36 || run.Right > page.Width - 36 || run.Bottom < 20 || run.Top > page.Height - 18
                    )
                    .ToList()
            );
            Assert.Empty(
                (
                    from one in runs.Index()
                    from other in runs.Skip(one.Index + 1)
                    where one.Item.Touches(other)
                    select (page.Number, one.Item, other)
                ).ToList()
            );
        }
    }

    /// <summary>
    /// Sound, of 6 to 14 pages, with every phrase found and filled, and with a page 1 that stands alone in plain words.
    /// </summary>
    public void AssertSoundBulletin()
    {
        AssertSound();
        Assert.InRange(Pages.Count, 6, 14);
        Assert.DoesNotMatch(
            @"\{\w+\}|NaN|∞|\b(front|verdict|tile|message|word|where|when|whatIf|why|long|trust|annex|terms)\.[a-zA-Z]",
            Text
        );
        Assert.DoesNotMatch(@"\p{IsGreek}|R₀", TextOf(0));
        Assert.StartsWith("1. ", TextOf(1), StringComparison.Ordinal);
    }

    private static List<Run> Runs(Page page) =>
        [
            .. page
                .Letters.GroupBy(letter => letter.TextSequence)
                .Select(letters => new Run(
                    string.Concat(letters.Select(letter => letter.Value)),
                    letters.First().StartBaseLine.X,
                    letters.Last().EndBaseLine.X,
                    letters.First().StartBaseLine.Y,
                    letters.First().StartBaseLine.Y + (0.75 * letters.First().PointSize)
                )),
        ];

    private sealed record Run(string Text, double Left, double Right, double Bottom, double Top)
    {
        public bool Touches(Run other) =>
            Left < other.Right - 0.3 && other.Left < Right - 0.3 && Bottom < other.Top && other.Bottom < Top;
    }
}
