using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Pdf.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>A measured strip of a page that is never split, and how to draw it once it has a place.</summary>
internal sealed record LayoutBox(double Height, Action<Canvas, XRect> Draw)
{
    /// <summary>The space above it, which is dropped at the top of a page.</summary>
    public double Gap { get; init; }

    /// <summary>How much shorter it can be drawn, to fit a page.</summary>
    public double Shrink { get; init; }

    /// <summary>How much taller it can be drawn, to fill one.</summary>
    public double Stretch { get; init; }

    public bool KeepWithNext { get; init; }

    public bool EndsPage { get; init; }

    /// <summary>What goes above it if it starts a page: a table's header.</summary>
    public LayoutBox? Repeat { get; init; }

    public (string Text, int Level)? Bookmark { get; init; }

    public static LayoutBox Of(TextBlock text) =>
        new(text.Height, (canvas, place) => text.Draw(canvas, place.Left, place.Top));

    /// <summary>The height of boxes set one below another.</summary>
    public static double HeightOf(IReadOnlyList<LayoutBox> boxes) =>
        boxes.Sum(box => box.Height) + boxes.Skip(1).Sum(box => box.Gap);

    /// <summary>
    /// Places for boxes set one below another, each shrunk or stretched in proportion so that together they come
    /// nearest to filling the frame.
    /// </summary>
    public static IEnumerable<(LayoutBox Box, XRect Place)> Arrange(IReadOnlyList<LayoutBox> boxes, XRect frame)
    {
        var spare = frame.Height - HeightOf(boxes);
        double Adjustment(LayoutBox box) => spare < 0 ? box.Shrink : box.Stretch;
        var share = Math.Clamp(spare / Math.Max(boxes.Sum(Adjustment), 1e-9), -1, 1);
        var top = frame.Top;
        foreach (var (index, box) in boxes.Index())
        {
            var place = new XRect(
                frame.Left,
                top + (index == 0 ? 0 : box.Gap),
                frame.Width,
                box.Height + (share * Adjustment(box))
            );
            top = place.Bottom;
            yield return (box, place);
        }
    }

    /// <summary>Boxes set one below another, as one.</summary>
    public static LayoutBox Stack(params IReadOnlyList<LayoutBox> boxes) =>
        new(HeightOf(boxes), (canvas, frame) =>
            Arrange(boxes, frame).ToList().ForEach(placed => placed.Box.Draw(canvas, placed.Place))
        )
        {
            Gap = boxes.Count > 0 ? boxes[0].Gap : 0,
            Shrink = boxes.Sum(box => box.Shrink),
            Stretch = boxes.Sum(box => box.Stretch),
        };
}
