using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;

namespace RabiesPipeline.Bulletin.Pdf.Drawing;

/// <summary>The marks that can be made on a page, in points from its top left corner.</summary>
internal sealed class Canvas(XGraphics graphics)
{
    /// <summary>One line of text, with the middle of its capitals at the height <paramref name="middle"/>.</summary>
    public void Text(string text, TextStyle style, double x, double middle, Align align = Align.Left)
    {
        // Once lines are broken, plain spaces serve better for searching and copying.
        var printed = Lato.Printable(text).Replace('\u00A0', ' ');
        var start = Snap(new XPoint(x - (style.Width(text) * (int)align / 2), middle + (0.36 * style.Size)));
        graphics.DrawString(printed, Lato.Font(style.Size, style.Bold), new XSolidBrush(style.Colour), start);
    }

    public void Fill(XRect box, XColor colour) => graphics.DrawRectangle(new XSolidBrush(colour), Snap(box));

    public void Outline(XRect box, XColor colour, double weight) =>
        graphics.DrawRectangle(new XPen(colour, weight), Snap(box));

    public void Rounded(XRect box, XColor colour, double radius) =>
        graphics.DrawRoundedRectangle(new XSolidBrush(colour), Snap(box), new(2 * radius, 2 * radius));

    public void Dot(XPoint centre, double radius, XColor colour) =>
        graphics.DrawEllipse(
            new XSolidBrush(colour),
            Snap(new XRect(centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius))
        );

    public void Diamond(XPoint centre, double radius, XColor colour) =>
        Shape(
            [
                [
                    centre + new XVector(0, -radius),
                    centre + new XVector(radius, 0),
                    centre + new XVector(0, radius),
                    centre + new XVector(-radius, 0),
                ],
            ],
            colour,
            Palette.White,
            0.9
        );

    public void Across(double left, double right, double y, XColor colour, double weight = 0.5) =>
        Line([new(left, y), new(right, y)], colour, weight);

    public void Line(IReadOnlyList<XPoint> points, XColor colour, double weight, Stroke stroke = Stroke.Solid)
    {
        var pen = new XPen(colour, weight) { LineJoin = XLineJoin.Round };
        if (stroke != Stroke.Solid)
        {
            pen.DashPattern = stroke switch
            {
                Stroke.Dashed => [2.8, 1.6],
                Stroke.Dotted => [1, 1.2],
                Stroke.DashDot => [4, 1.2, 1, 1.2],
                Stroke.LongDashed => [6.5, 1.5],
                _ => [3, 1, 1, 1, 1, 1],
            };
        }

        graphics.DrawLines(pen, [.. points.Select(Snap)]);
    }

    /// <summary>Fills the area inside rings; a ring within another is a hole.</summary>
    public void Shape(IEnumerable<IEnumerable<XPoint>> rings, XColor fill, XColor? edge = null, double weight = 0.4) =>
        graphics.DrawPath(
            edge is { } colour ? new XPen(colour, weight) { LineJoin = XLineJoin.Round } : null,
            new XSolidBrush(fill),
            PathOf(rings)
        );

    /// <summary>Slanting lines, the mark of missing data.</summary>
    public void Hatch(XRect box) =>
        Hatch(
            [
                [box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft],
            ],
            box
        );

    public void Hatch(IEnumerable<IEnumerable<XPoint>> rings, XRect bounds)
    {
        const double Gap = 4;
        var state = graphics.Save();
        graphics.IntersectClip(PathOf(rings));

        // The lines are anchored to the page, so that they run on across neighbouring shapes.
        for (
            var sum = Math.Floor((bounds.Left + bounds.Top) / Gap) * Gap;
            sum < bounds.Right + bounds.Bottom;
            sum += Gap
        )
        {
            Line([new(sum - bounds.Top, bounds.Top), new(sum - bounds.Bottom, bounds.Bottom)], Palette.Rule, 0.5);
        }

        graphics.Restore(state);
    }

    public void Within(XRect box, Action draw)
    {
        var state = graphics.Save();
        graphics.IntersectClip(Snap(box));
        draw();
        graphics.Restore(state);
    }

    public void Image(XImage image, XRect box) => graphics.DrawImage(image, Snap(box));

    /// <summary>
    /// To a hundredth of a point, which keeps the file small and its bytes free of a platform's last digits.
    /// </summary>
    private static XPoint Snap(XPoint point) => new(Math.Round(point.X, 2), Math.Round(point.Y, 2));

    private static XRect Snap(XRect box) => new(Snap(box.TopLeft), Snap(box.BottomRight));

    private static XGraphicsPath PathOf(IEnumerable<IEnumerable<XPoint>> rings)
    {
        var path = new XGraphicsPath { FillMode = XFillMode.Alternate };
        foreach (var ring in rings.Select(ring => ring.Select(Snap).ToArray()).Where(ring => ring.Length >= 3))
        {
            path.AddPolygon(ring);
        }

        return path;
    }
}
