using PdfSharp.Drawing;
using PdfSharp.Pdf;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Layout;

namespace RabiesPipeline.Bulletin.Pdf;

/// <summary>Renders a document as a PDF. The same document always gives the same bytes.</summary>
public static class PdfRenderer
{
    /// <summary>PDFsharp's font caches belong to the whole process, and are not safe across threads.</summary>
    private static readonly Lock OneAtATime = new();

    public static byte[] Render(Document document)
    {
        lock (OneAtATime)
        {
            using var logo = Open(document.Logo);
            var frame = new PageFrame(document, logo);
            var pages = PageFitter.Fit(document, frame);

            using var pdf = new PdfDocument();
            foreach (var (index, page) in pages.Index())
            {
                AddPage(pdf, frame, page, index, pages.Count);
            }

            return PdfFile.Save(pdf, document);
        }
    }

    /// <summary>Whether a picture can serve as a logo. One that cannot is left out.</summary>
    internal static bool CanShow(ReadOnlyMemory<byte> picture)
    {
        lock (OneAtATime)
        {
            using var image = Open(picture);
            return image is not null;
        }
    }

    /// <summary>Whether the typeface has most of a name's letters, so that it can still be recognised.</summary>
    internal static bool CanPrint(string name)
    {
        lock (OneAtATime)
        {
            var printed = Lato.Printable(name);
            return 4 * printed.Count(letter => letter == Lato.Missing) <= printed.Length;
        }
    }

    private static XImage? Open(ReadOnlyMemory<byte> picture)
    {
        try
        {
            return picture.IsEmpty
                ? null
                : XImage.FromStream(
                    new MemoryStream(picture.ToArray(), 0, picture.Length, false, publiclyVisible: true)
                );
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // PDFsharp's decoders have no exception type of their own for a damaged or unsupported picture.
            return null;
        }
    }

    private static void AddPage(PdfDocument pdf, PageFrame frame, List<LayoutBox> boxes, int index, int pages)
    {
        var page = pdf.AddPage();
        page.Width = XUnit.FromPoint(frame.Size.Width);
        page.Height = XUnit.FromPoint(frame.Size.Height);
        using var graphics = XGraphics.FromPdfPage(page);
        var canvas = new Canvas(graphics);
        if (index == 0)
        {
            frame.DrawHeader(canvas);
        }

        foreach (var (box, place) in LayoutBox.Arrange(boxes, frame.Body(index)))
        {
            box.Draw(canvas, place);
            if (box.Bookmark is var (text, level))
            {
                var parent =
                    level > 1 && pdf.Outlines.Count > 0 && index > 0 ? pdf.Outlines[^1].Outlines : pdf.Outlines;
                parent.Add(
                    new PdfOutline(Lato.Printable(text), page)
                    {
                        Left = 0,
                        Top = Math.Round(frame.Size.Height - place.Top + 12),
                    }
                );
            }
        }

        frame.DrawFooter(canvas, index, pages);
    }
}
