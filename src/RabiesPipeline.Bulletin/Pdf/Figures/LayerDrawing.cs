using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>The marks of each kind of layer, on the plot and in the legend.</summary>
internal static class LayerDrawing
{
    private const double LineWeight = 1.5;

    public static void Draw(PlotArea plot, Layer layer)
    {
        switch (layer)
        {
            case Bars bars:
                DrawBars(plot, bars);
                break;
            case Line line:
                DrawLine(plot, line);
                break;
            case Band band:
                DrawBand(plot, band);
                break;
            case Dots dots:
                DrawDots(plot, dots);
                break;
            case Rule rule:
                DrawRule(plot, rule);
                break;
            case Surface surface:
                new SurfaceDrawing(surface).Draw(plot);
                break;
        }
    }

    public static IEnumerable<LegendEntry> Entries(Layer layer, Phrasebook book) =>
        layer switch
        {
            Series { Points.Count: 0 } or Rule { Upright: true } => [],
            Bars bars when bars.Points.Any(point => point.Y is null) =>
            [
                BarEntry(bars),
                LegendEntry.Hatched(book.Say("page.notReported")),
            ],
            Bars bars => [BarEntry(bars)],
            Line line => [LineEntry(line, Palette.Of(line.Hue), LineWeight, line.Stroke)],
            Band band =>
            [
                new(band.Label, (canvas, box) =>
                    canvas.Fill(box, Palette.Faint(Palette.Of(band.Hue), band.Inner ? 0.38 : 0.17))
                ),
            ],
            Dots dots => [new(dots.Label, (canvas, box) => Mark(canvas, box.Center, dots))],
            Rule rule => [LineEntry(rule, Palette.Of(rule.Hue), 0.9, Stroke.Dashed)],
            Surface surface => new SurfaceDrawing(surface).Entries(book),
            _ => [],
        };

    /// <summary>The distance between neighbouring bars.</summary>
    public static double Slot(Bars bars) =>
        bars
            .Points.Zip(bars.Points.Skip(1), (one, next) => Math.Abs(next.X - one.X))
            .Where(gap => gap > 0)
            .DefaultIfEmpty(1)
            .Min();

    private static LegendEntry LineEntry(Layer layer, XColor colour, double weight, Stroke stroke) =>
        new(layer.Label, (canvas, box) =>
            canvas.Line([new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)], colour, weight, stroke)
        );

    private static LegendEntry BarEntry(Bars bars) =>
        new(bars.Label, (canvas, box) => Bar(canvas, new(box.Right - 8, box.Top, 7, 7), bars));

    private static void Bar(Canvas canvas, XRect box, Bars bars)
    {
        canvas.Fill(box, bars.Hollow ? Palette.Mix(Palette.White, Palette.Of(bars.Hue), 0.15) : Palette.Of(bars.Hue));
        if (bars.Hollow)
        {
            canvas.Outline(box, Palette.Of(bars.Hue), 0.8);
        }
    }

    private static void DrawBars(PlotArea plot, Bars bars)
    {
        var slot = plot.Area.Width * (plot.X.IsMonths ? 1 : Slot(bars)) / (plot.X.Max - plot.X.Min);
        var half = Math.Min(0.37 * slot, 14);
        var floor = plot.Up(0);
        foreach (var gap in Runs(bars.Points, point => point.Y is null))
        {
            plot.Canvas.Hatch(
                new(
                    new XPoint(plot.Across(gap[0].X) - (slot / 2), plot.Area.Top),
                    new XPoint(plot.Across(gap[^1].X) + (slot / 2), floor)
                )
            );
        }

        foreach (var point in bars.Points.Where(HasValue))
        {
            var top = plot.At(point.X, point.Y!.Value);
            if (point.Y == 0)
            {
                plot.Canvas.Dot(top, Math.Min(2.4, half), Palette.Of(bars.Hue));
                if (bars.Hollow)
                {
                    plot.Canvas.Dot(top, 0.6 * Math.Min(2.4, half), Palette.White);
                }
            }
            else
            {
                Bar(plot.Canvas, new(new XPoint(top.X - half, top.Y), new XPoint(top.X + half, floor)), bars);
            }
        }
    }

    private static void DrawLine(PlotArea plot, Line line)
    {
        foreach (var run in Runs(line.Points, HasValue))
        {
            var points = run.ConvertAll(point => plot.At(point.X, point.Y!.Value));
            if (points is [var only])
            {
                plot.Canvas.Dot(only, LineWeight, Palette.Of(line.Hue));
            }
            else
            {
                plot.Canvas.Line(
                    points,
                    Palette.Of(line.Hue),
                    line.Points.Count > plot.Area.Width / 2 ? 1 : LineWeight,
                    line.Stroke
                );
            }
        }
    }

    private static void DrawBand(PlotArea plot, Band band)
    {
        foreach (var run in Runs(band.Points, point => point.Low + point.High is { } sum && double.IsFinite(sum)))
        {
            // A range of months covers its first and last month in full.
            var wide =
                plot.X.IsMonths || run.Count == 1
                    ? [run[0] with { X = run[0].X - 0.5 }, .. run, run[^1] with { X = run[^1].X + 0.5 }]
                    : run;
            var outline = wide.Select(point => plot.At(point.X, point.High!.Value))
                .Concat(wide.Select(point => plot.At(point.X, point.Low!.Value)).Reverse());
            plot.Canvas.Shape([outline], Palette.Faint(Palette.Of(band.Hue), band.Inner ? 0.25 : 0.17));
        }
    }

    private static void DrawDots(PlotArea plot, Dots dots)
    {
        foreach (var point in dots.Points.Where(HasValue))
        {
            if (point is { Low: { } low, High: { } high })
            {
                plot.Canvas.Line([plot.At(point.X, low), plot.At(point.X, high)], Palette.Of(dots.Hue), 0.8);
            }

            Mark(plot.Canvas, plot.At(point.X, point.Y!.Value), dots);
        }
    }

    private static void Mark(Canvas canvas, XPoint centre, Dots dots)
    {
        if (dots.Prominent)
        {
            canvas.Diamond(centre, 5, Palette.Of(dots.Hue));
        }
        else
        {
            canvas.Dot(centre, dots.Points.Count > 100 ? 1.1 : 2, Palette.Of(dots.Hue));
        }
    }

    private static void DrawRule(PlotArea plot, Rule rule)
    {
        var area = plot.Area;
        var x = plot.Across(rule.At);
        var y = plot.Up(rule.At);
        plot.Canvas.Line(
            rule.Upright ? [new(x, area.Top), new(x, area.Bottom)] : [new(area.Left, y), new(area.Right, y)],
            Palette.Of(rule.Hue),
            0.9,
            Stroke.Dashed
        );
        if (rule.Upright)
        {
            var style = TextStyle.Small with { Bold = true };
            var fits = x + 4 + style.Width(rule.Label) <= area.Right;
            plot.Canvas.Text(rule.Label, style, fits ? x + 4 : x - 4, area.Top + 6, fits ? Align.Left : Align.Right);
        }
    }

    private static bool HasValue(Datum point) => point.Y is { } y && double.IsFinite(y);

    /// <summary>The unbroken runs of points that pass a test.</summary>
    private static IEnumerable<List<Datum>> Runs(IEnumerable<Datum> points, Func<Datum, bool> passes)
    {
        var breaks = 0;
        return points
            .GroupBy(point => passes(point) ? breaks : -(++breaks))
            .Where(run => run.Key >= 0)
            .Select(run => run.ToList());
    }
}
