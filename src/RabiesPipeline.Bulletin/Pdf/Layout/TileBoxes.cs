using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Layout;

/// <summary>The look of a row of headline numbers.</summary>
internal static class TileBoxes
{
    private const double Gutter = 8;
    private const double Padding = 9;

    public static LayoutBox Row(Tiles tiles, double width)
    {
        var each = (width - (Gutter * (tiles.Items.Count - 1))) / tiles.Items.Count;
        var inner = each - (2 * Padding);
        var parts = tiles
            .Items.Select(tile => (Label: Label(tile, inner), Value: Value(tile, inner), Note: Note(tile, inner)))
            .ToList();
        var labels = parts.Max(part => part.Label.Height);
        var values = parts.Max(part => part.Value.Height) + 4;
        return new((2 * Padding) - 2 + labels + values + parts.Max(part => part.Note.Height), (canvas, place) =>
        {
            foreach (var (index, (label, value, note)) in parts.Index())
            {
                var left = place.Left + (index * (each + Gutter)) + Padding;
                var top = place.Top + Padding - 1;
                canvas.Rounded(
                    new(left - Padding, place.Top, each, place.Height),
                    Palette.Behind(tiles.Items[index].Tone),
                    4
                );
                label.Draw(canvas, left, top);
                value.Draw(canvas, left, top + labels + ((values - value.Height) / 2));
                note.Draw(canvas, new(left, top + labels + values, inner, note.Height));
            }
        }) { Gap = 11 };
    }

    private static TextBlock Label(Tile tile, double width) =>
        new(tile.Label, new(8, Palette.Ink, Bold: true), width, 3);

    private static TextBlock Value(Tile tile, double width)
    {
        var style = new TextStyle(
            tile.Value.Any(char.IsLetter) ? 16 : 24,
            Palette.Of(tile.Tone, Palette.Brand),
            Bold: true
        );
        return new(tile.Value, style.Fitted(tile.Value, width, 12), width, 2);
    }

    private static LayoutBox Note(Tile tile, double width)
    {
        var note = LayoutBox.Of(new(tile.Note, TextStyle.Small with { Size = 8 }, width, 5));
        return tile.Gauge is { } gauge
            ? LayoutBox.Stack(new LayoutBox(9, (canvas, place) => DrawGauge(canvas, place, gauge, tile.Tone)), note)
            : note;
    }

    private static void DrawGauge(Canvas canvas, XRect place, Gauge gauge, Tone tone)
    {
        var target = place.Left + (place.Width * gauge.Target);
        canvas.Fill(new(place.Left, place.Top + 1, place.Width, 4), Palette.Faint(Palette.Rule, 0.6));
        canvas.Fill(
            new(place.Left, place.Top + 1, place.Width * Math.Clamp(gauge.Share, 0, 1), 4),
            Palette.Of(tone, Palette.Brand)
        );
        canvas.Line([new(target, place.Top - 1.5), new(target, place.Top + 7.5)], Palette.Ink, 1.2);
    }
}
