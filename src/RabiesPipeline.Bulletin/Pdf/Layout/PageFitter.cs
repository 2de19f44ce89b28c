using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>Lays a document out within its number of pages.</summary>
internal static class PageFitter
{
    /// <summary>No section starts below this share of a page, while there are pages to spare.</summary>
    private const double Full = 0.72;

    /// <summary>From roomy to tight.</summary>
    private static readonly (double RowShare, double TextSize, double Full)[] Fits =
        [(1, TextBoxes.BodySize, Full), (1, TextBoxes.BodySize, 1), (0.7, 9, 1), (0.5, 8.5, 1), (0, 7.5, 1)];

    public static List<List<Box>> Fit(Document document, PageFrame frame)
    {
        var (first, later) = (frame.Body(0), frame.Body(1));
        List<List<Box>> pages = [];
        foreach (var (rowShare, textSize, full) in Fits)
        {
            var typesetter = new Typesetter(Phrasebook.For(document.Language), first.Height, rowShare);
            var boxes = document.Blocks.SelectMany(block => typesetter.Set(block, first.Width, textSize)).ToList();
            pages = Paginator.Deal(boxes, first.Height, later.Height, full);
            for (var share = full; share > 0 && pages.Count < document.Pages.Fewest; share -= 0.04)
            {
                pages = Paginator.Deal(boxes, first.Height, later.Height, share - 0.04);
            }

            if (pages.Count <= document.Pages.Most)
            {
                break;
            }
        }

        return pages;
    }
}
