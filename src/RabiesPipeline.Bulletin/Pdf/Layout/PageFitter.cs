using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>Lays a document out within its number of pages.</summary>
internal static class PageFitter
{
    /// <summary>No section starts below this share of a page, while there are pages to spare.</summary>
    private const double Full = 0.72;

    /// <summary>From the most space to the least.</summary>
    private static readonly (double RowShare, double TextSize, double Full)[] Fits =
    [
        (1, TextBoxes.BodySize, Full),
        (1, TextBoxes.BodySize, 1),
        (0.7, 9, 1),
        (0.5, 8.5, 1),
        (0, 7.5, 1),
    ];

    public static List<List<LayoutBox>> Fit(Document document, PageFrame frame)
    {
        var first = frame.Body(0);
        var later = frame.Body(1);
        List<List<LayoutBox>> pages = [];
        foreach (var (rowShare, textSize, full) in Fits)
        {
            var typesetter = new Typesetter(Phrasebook.For(document.Language), first.Height, rowShare);
            var boxes = document.Blocks.SelectMany(block => typesetter.Set(block, first.Width, textSize)).ToList();
            pages = Paginator.Paginate(boxes, first.Height, later.Height, full);
            if (pages.Count <= document.Pages.Most)
            {
                break;
            }
        }

        while (pages.Count < document.Pages.Fewest && BestBreak(pages) is var (page, box))
        {
            pages.Insert(page + 1, pages[page][box..]);
            pages[page] = pages[page][..box];
        }

        return pages;
    }

    /// <summary>
    /// The heading, after page 1, at which a new page leaves the emptier of the two as full as can be.
    /// </summary>
    private static (int Page, int Box)? BestBreak(List<List<LayoutBox>> pages) =>
        (
            from page in pages.Index().Skip(1)
            from box in page.Item.Index().Skip(1)
            where box.Item.Bookmark is not null && page.Item[box.Index - 1].Bookmark is null
            orderby Math.Min(
                LayoutBox.HeightOf(page.Item[..box.Index]),
                LayoutBox.HeightOf(page.Item[box.Index..])
            ) descending
            select ((int, int)?)(page.Index, box.Index)
        ).FirstOrDefault();
}
