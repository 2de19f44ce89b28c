using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Layout;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <param name="Swatch">Draws a sample of the mark. Null for a caption.</param>
internal sealed record LegendEntry(string Label, Action<Canvas, XRect>? Swatch)
{
    public static LegendEntry Filled(string label, XColor colour) => new(label, (canvas, box) =>
        {
            canvas.Fill(box, colour);
            canvas.Outline(box, Palette.Rule, 0.3);
        });

    public static LegendEntry Hatched(string label) => new(label, (canvas, box) =>
        {
            canvas.Hatch(box);
            canvas.Outline(box, Palette.Rule, 0.3);
        });
}

internal static class Legend
{
    private const double SwatchWidth = 15;
    private const double RowHeight = 11.5;

    /// <summary>The entries in as many rows as they need.</summary>
    public static LayoutBox Of(IEnumerable<LegendEntry> entries, double width)
    {
        var placed = new List<(LegendEntry Entry, TextBlock Text, double Left, double Top, double Indent)>();
        var left = 0.0;
        var top = 0.0;
        foreach (var entry in entries.Where(entry => entry.Label.Length > 0).DistinctBy(entry => entry.Label).Take(24))
        {
            var indent = entry.Swatch is null ? 0 : SwatchWidth + 4;
            var text = new TextBlock(entry.Label, TextStyle.Small with { Colour = Palette.Ink }, width - indent, 1);
            if (left > 0 && left + indent + text.Width > width)
            {
                left = 0;
                top = top + RowHeight;
            }

            placed.Add((entry, text, left, top, indent));
            left += indent + text.Width + 10;
        }

        return new(placed.Count == 0 ? 0 : top + RowHeight, (canvas, place) =>
        {
            foreach (var item in placed)
            {
                item.Entry.Swatch?.Invoke(
                    canvas,
                    new(place.Left + item.Left, place.Top + item.Top + 1.5, SwatchWidth, 7)
                );
                item.Text.Draw(canvas, place.Left + item.Left + item.Indent, place.Top + item.Top);
            }
        }) { Gap = 4 };
    }
}
