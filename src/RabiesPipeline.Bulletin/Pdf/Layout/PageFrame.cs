using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>The paper, its margins, the first page's header and every page's footer.</summary>
internal sealed class PageFrame
{
    private const double Margin = 42;
    private const double FooterHeight = 52;
    private const double LogoWidth = 96;

    private static readonly TextStyle StampStyle = new(7.5, Palette.Of(Tone.Caution, Palette.Ink), Bold: true);

    private readonly Document document;
    private readonly XImage? logo;
    private readonly LayoutBox header;

    public PageFrame(Document document, XImage? logo)
    {
        this.document = document;
        this.logo = logo;
        Size = document.Paper == Paper.Letter ? new(612, 792) : new(595, 842);
        var width = Size.Width - (2 * Margin) - (logo is null ? 0 : LogoWidth + 14);
        var pale = Palette.Mix(Palette.White, Palette.Brand, 0.14);
        var title = new TextStyle(23, Palette.White, Bold: true).Fitted(document.Title, width, 15);
        header = LayoutBox.Stack(
            LayoutBox.Of(new(document.Office ?? "", new(9, pale), width, 1)),
            LayoutBox.Of(new(document.Title, title, width, 2)) with
            {
                Gap = 1,
            },
            LayoutBox.Of(new(document.Subtitle, new(11.5, pale), width, 2)) with
            {
                Gap = 2,
            }
        );
    }

    public XSize Size { get; }

    private double BandHeight => header.Height + 40;

    /// <summary>Where a page's content goes. Pages count from 0.</summary>
    public XRect Body(int page) =>
        new(
            new XPoint(Margin, page == 0 ? BandHeight + 17 : Margin),
            new XPoint(Size.Width - Margin, Size.Height - FooterHeight)
        );

    public void DrawHeader(Canvas canvas)
    {
        canvas.Fill(new(0, 0, Size.Width, BandHeight), Palette.Brand);
        header.Draw(canvas, new(Margin, 24, Size.Width - (2 * Margin), header.Height));
        if (document.Stamp is { } stamp)
        {
            var badge = new XRect(
                Size.Width - Margin - StampStyle.Width(stamp) - 12,
                BandHeight - 7,
                StampStyle.Width(stamp) + 12,
                14
            );
            canvas.Rounded(badge, Palette.Behind(Tone.Caution), 3);
            canvas.Text(stamp, StampStyle, badge.Center.X, BandHeight, Align.Centre);
        }

        if (logo is not null)
        {
            var scale = Math.Min((LogoWidth - 10) / logo.PixelWidth, (header.Height - 4) / logo.PixelHeight);
            var width = scale * logo.PixelWidth;
            var height = scale * logo.PixelHeight;
            var place = new XRect(Size.Width - Margin - 5 - width, 24 + ((header.Height - height) / 2), width, height);
            canvas.Rounded(XRect.Inflate(place, 5, 5), Palette.White, 4);
            canvas.Image(logo, place);
        }
    }

    public void DrawFooter(Canvas canvas, int page, int pages)
    {
        var number = Phrasebook.For(document.Language).Say("page.number", page + 1, ("pages", $"{pages}"));
        var right = Size.Width - Margin;
        var middle = Size.Height - FooterHeight + 23;
        canvas.Across(Margin, right, middle - 10, Palette.Rule);
        canvas.Text(number, TextStyle.Small, right, middle, Align.Right);
        right -= TextStyle.Small.Width(number) + 14;
        if (document.Stamp is { } stamp)
        {
            canvas.Text(stamp, StampStyle, right, middle, Align.Right);
            right -= StampStyle.Width(stamp) + 14;
        }

        var full = $"{document.Title} · {document.Subtitle}";
        var name = new TextBlock(
            TextStyle.Small.Width(full) <= right - Margin ? full : document.Subtitle,
            TextStyle.Small,
            right - Margin,
            1
        );
        name.Draw(canvas, Margin, middle - (name.Height / 2));
    }
}
