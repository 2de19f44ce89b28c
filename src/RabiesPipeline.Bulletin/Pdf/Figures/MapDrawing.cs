using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Layout;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>A map of areas with north up, a scale bar, and the labels that there is room for.</summary>
internal sealed class MapDrawing(AreaMap map, Phrasebook book, double width)
{
    private const double ScaleBarHeight = 11;

    /// <summary>How far down a label may move to clear another, in points.</summary>
    private static readonly double[] LabelOffsets = [0, -3, 3, -6, 6];

    /// <param name="row">The maps beside it, itself included, with which it shares a size.</param>
    public LayoutBox ToBox(IEnumerable<AreaMap> row)
    {
        var legend = LegendOf(map) with { Height = row.Max(other => LegendOf(other).Height) };
        return LayoutBox.Stack(
            new LayoutBox(map.Height, Draw) { Shrink = map.Height / 2, Stretch = 2 * map.Height },
            legend
        );
    }

    private static XColor Colour(MapClass kind) =>
        kind.Depth is { } depth ? Palette.Ramp(kind.Hue, depth) : Palette.White;

    private static XRect Bounds(IReadOnlyCollection<XPoint> points) =>
        new(
            new XPoint(points.Min(point => point.X), points.Min(point => point.Y)),
            new XPoint(points.Max(point => point.X), points.Max(point => point.Y))
        );

    /// <summary>Leaves out points too near the last for the eye to tell apart.</summary>
    private static List<XPoint> Thinned(IEnumerable<XPoint> ring)
    {
        var kept = new List<XPoint>();
        foreach (var point in ring.Where(point => kept.Count < 3 || (point - kept[^1]).Length > 0.35))
        {
            kept.Add(point);
        }

        return kept;
    }

    /// <summary>
    /// The middle of the widest stretch of the ring at half its height, which lies inside it even where its centroid
    /// does not.
    /// </summary>
    private static XPoint Inside(List<XPoint> ring)
    {
        var y = Bounds(ring).Center.Y;
        var crossings = ring.Zip([.. ring.Skip(1), ring[0]])
            .Where(edge => (edge.First.Y > y) != (edge.Second.Y > y))
            .Select(edge =>
                double.Lerp(edge.First.X, edge.Second.X, (y - edge.First.Y) / (edge.Second.Y - edge.First.Y))
            );
        var widest = crossings.Order().Chunk(2).MaxBy(pair => pair[^1] - pair[0]);
        return new(widest?.Average() ?? ring[0].X, y);
    }

    private LayoutBox LegendOf(AreaMap other) =>
        Legend.Of(
            other.Classes.Select(kind =>
                kind.Depth is null ? LegendEntry.Hatched(kind.Label) : LegendEntry.Filled(kind.Label, Colour(kind))
            ),
            width
        );

    private void Draw(Canvas canvas, XRect frame)
    {
        var areas = map.Areas.Where(area => area.Shape.Any(piece => piece.Outline.Count >= 3)).ToList();
        if (areas.Count == 0)
        {
            return;
        }

        var extent = Bounds([
            .. areas
                .SelectMany(area => area.Shape)
                .SelectMany(piece => piece.Outline)
                .Select(point => new XPoint(point.X, point.Y)),
        ]);
        var scale = Math.Min(
            frame.Width / Math.Max(extent.Width, 1e-6),
            (frame.Height - ScaleBarHeight) / Math.Max(extent.Height, 1e-6)
        );
        XPoint Place(MapPoint point) =>
            new(
                frame.Center.X + (scale * (point.X - extent.Center.X)),
                frame.Center.Y - (ScaleBarHeight / 2) - (scale * (point.Y - extent.Center.Y))
            );

        var shapes = areas.ConvertAll(area =>
            (
                Area: area,
                Rings: area.Shape.SelectMany(piece => piece.Holes.Prepend(piece.Outline))
                    .Where(ring => ring.Count >= 3)
                    .Select(ring => Thinned(ring.Select(Place)))
                    .ToList()
            )
        );
        foreach (var (area, rings) in shapes.OrderBy(shape => shape.Area.Class.Depth))
        {
            canvas.Shape(
                rings,
                Colour(area.Class),
                area.Class.Depth > 0.4 ? Palette.White : Palette.Of(Hue.Grey),
                areas.Count > 150 ? 0.15 : 0.3
            );
        }

        if (
            shapes.Where(shape => shape.Area.Class.Depth is null).SelectMany(shape => shape.Rings).ToList()
            is [_, ..] unknown
        )
        {
            canvas.Hatch(unknown, frame);
        }

        DrawLabels(canvas, frame, shapes);
        var kilometres = AxisScale.RoundUp(frame.Width / 10 / scale);
        canvas.Across(frame.Left, frame.Left + (kilometres * scale), frame.Bottom - 4, Palette.Muted, 1.2);
        canvas.Text(
            $"{book.Number(kilometres)} km",
            TextStyle.Small with
            {
                Size = 7,
            },
            frame.Left + (kilometres * scale) + 4,
            frame.Bottom - 4
        );
    }

    /// <summary>Earlier areas are labelled first, and a label that cannot clear the others is left out.</summary>
    private static void DrawLabels(Canvas canvas, XRect frame, List<(MapArea Area, List<List<XPoint>> Rings)> shapes)
    {
        var taken = new List<XRect>();
        foreach (var (area, rings) in shapes.Where(shape => shape.Area.Label is not null))
        {
            var centre = Inside(rings.MaxBy(ring => Bounds(ring).Width * Bounds(ring).Height)!);
            var text = new TextBlock(area.Label!, new(6.5, Palette.Ink, Bold: true), Math.Min(70, frame.Width / 2), 1);
            var wide = Math.Max(text.Width + 4, 9);
            var left = Math.Clamp(centre.X - (wide / 2), frame.Left, frame.Right - wide);
            if (
                LabelOffsets
                    .Select(nudge => (XRect?)new XRect(left, centre.Y - 4.5 + nudge, wide, 9))
                    .FirstOrDefault(place => !taken.Any(place!.Value.IntersectsWith)) is
                { } box
            )
            {
                taken.Add(box);
                canvas.Rounded(box, Palette.Faint(Palette.White, 0.88), 4);
                text.Draw(canvas, box.Center.X - (text.Width / 2), box.Center.Y - (text.Height / 2));
            }
        }
    }
}
