using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Layout;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>A chart's axes and legend, around its layers.</summary>
internal sealed class ChartDrawing(Chart chart, Phrasebook book, double width)
{
    /// <summary>A mark that touches the top of a chart looks cut off.</summary>
    private const double Headroom = 1.02;

    private readonly bool isSurface = chart.Layers.OfType<Surface>().Any();

    /// <param name="row">The charts beside it, itself included, with which its plot lines up.</param>
    public LayoutBox ToBox(IEnumerable<Chart> row)
    {
        var legend = LegendOf(chart) with { Height = row.Max(other => LegendOf(other).Height) };
        return LayoutBox.Stack(
            new LayoutBox(chart.Height, Draw) { Shrink = chart.Height / 2, Stretch = 2 * chart.Height },
            legend
        );
    }

    private LayoutBox LegendOf(Chart other) =>
        Legend.Of(other.Layers.SelectMany(layer => LayerDrawing.Entries(layer, book)), width);

    private void Draw(Canvas canvas, XRect frame)
    {
        var yLabel = new TextBlock(chart.Y.Label, TextStyle.Small, width, 1);
        var xLabel = new TextBlock(chart.X.Label, TextStyle.Small, width, 2);
        var y = AxisScale.For(
            chart.Y,
            YValues(),
            (int)(frame.Height / (frame.Height > 170 ? 30 : 20)),
            roundOut: !isSurface,
            book
        );
        var left = frame.Left + y.Ticks.Select(tick => TextStyle.Small.Width(tick.Label)).DefaultIfEmpty().Max() + 5;
        var x = AxisScale.For(
            chart.X,
            XValues(),
            (int)((frame.Right - left) / (chart.X.Scale == Scale.Months ? 26 : 42)),
            roundOut: false,
            book
        );
        var bottom = frame.Bottom - xLabel.Height - (x.Ticks.Any(tick => tick.Below.Length > 0) ? 23 : 14);
        var plot = new PlotArea(
            canvas,
            new(new XPoint(left, frame.Top + yLabel.Height + 7), new XPoint(frame.Right - 2, bottom)),
            x,
            y
        );

        yLabel.Draw(canvas, frame.Left, frame.Top);
        xLabel.Draw(canvas, frame.Left, frame.Bottom - xLabel.Height, Align.Centre);
        foreach (var tick in y.Ticks)
        {
            canvas.Across(left, plot.Area.Right, plot.Up(tick.Value), Palette.Grid);
            canvas.Text(tick.Label, TextStyle.Small, left - 4, plot.Up(tick.Value), Align.Right);
        }

        plot.DrawBaseline(frame);
        foreach (var layer in chart.Layers)
        {
            // Markers on the edge are drawn whole.
            var margin = layer is Dots or Bars ? 6 : 1.5;
            canvas.Within(XRect.Inflate(plot.Area, margin, margin), () => LayerDrawing.Draw(plot, layer));
        }
    }

    private IEnumerable<double> XValues() =>
        chart.Layers.SelectMany(layer =>
            layer switch
            {
                Bars bars when chart.X.Scale != Scale.Months => bars.Points.SelectMany(point =>
                    new[] { -0.5, 0.5 }.Select(side => point.X + (side * LayerDrawing.Slot(bars)))
                ),
                Series series => series.Points.Select(point => point.X),
                Surface surface => surface.Grid.Xs,
                Rule { Upright: true } rule => [rule.At],
                _ => [],
            }
        );

    private IEnumerable<double> YValues() =>
        chart
            .Layers.SelectMany(layer =>
                layer switch
                {
                    Surface surface => surface.Grid.Ys,
                    Line when isSurface => [],
                    Line line => line.Points.Select(point => point.Y).OfType<double>(),
                    Series series => series
                        .Points.SelectMany(point => new[] { point.Y, point.Low, point.High })
                        .OfType<double>(),
                    Rule { Upright: false } rule => [rule.At],
                    _ => [],
                }
            )
            .Select(value => isSurface ? value : Headroom * value)
            .Concat(
                isSurface ? []
                : chart.Y.Scale == Scale.Counts ? [0, 3]
                : [0]
            );
}
