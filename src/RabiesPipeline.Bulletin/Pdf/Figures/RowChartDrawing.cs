using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Pdf.Layout;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>A forest or bar plot: labels at the left, marks in the middle, numbers at the right.</summary>
internal sealed class RowChartDrawing
{
    private static readonly TextStyle Words = new(8.5, Palette.Ink);

    private readonly RowChart chart;
    private readonly double labelWidth;
    private readonly double textWidth;
    private readonly AxisScale axisScale;

    public RowChartDrawing(RowChart chart, Phrasebook book, double width)
    {
        this.chart = chart;
        double Widest(Func<ChartRow, string> text) =>
            chart.Rows.Select(row => Words.Width(text(row))).DefaultIfEmpty().Max();
        labelWidth = Math.Min(Widest(row => row.Label), 0.4 * width);
        textWidth = Math.Min(Widest(row => row.Text), 0.27 * width);
        var values = chart
            .Rows.SelectMany(row => new[] { row.Value, row.Low, row.High })
            .Append(chart.Reference)
            .Append(chart.AsBars ? 0 : null);
        axisScale = AxisScale.For(
            chart.X,
            values.OfType<double>(),
            (int)((width - labelWidth - textWidth) / 40),
            roundOut: true,
            book
        );
    }

    public IReadOnlyList<LayoutBox> Rows() =>
        [
            .. chart
                .Rows.Select(Row)
                .Append(Foot())
                .Select((box, index) => box with { Gap = index == 0 ? 6 : 0, KeepWithNext = true }),
        ];

    private PlotArea PlotIn(Canvas canvas, XRect place) =>
        new(
            canvas,
            new(
                new XPoint(place.Left + labelWidth + 10, place.Top),
                new XPoint(place.Right - textWidth - 10, place.Bottom)
            ),
            axisScale,
            axisScale
        );

    private LayoutBox Row(ChartRow row)
    {
        var label = new TextBlock(row.Label, Words, labelWidth, 3);
        var text = new TextBlock(row.Text, Words, textWidth, 3);
        return new(Math.Max(Words.Leading, Math.Max(label.Height, text.Height)) + 5, (canvas, place) =>
        {
            var plot = PlotIn(canvas, place);
            void Upright(double at, XColor colour, double weight) =>
                canvas.Line([new(plot.Across(at), place.Top), new(plot.Across(at), place.Bottom)], colour, weight);
            axisScale.Ticks.ToList().ForEach(tick => Upright(tick.Value, Palette.Grid, 0.5));
            label.Draw(canvas, place.Left, place.Center.Y - (label.Height / 2));
            canvas.Within(XRect.Inflate(plot.Area, 3, 0), () => DrawMarks(plot, row));
            text.Draw(canvas, place.Right - textWidth, place.Center.Y - (text.Height / 2), Align.Right);
            if (chart.Reference is { } reference)
            {
                Upright(reference, Palette.Ink, 0.7);
            }
        });
    }

    private void DrawMarks(PlotArea plot, ChartRow row)
    {
        var colour = Palette.Of(row.Hue);
        var middle = plot.Area.Center.Y;
        if (row.Value is not { } value || !double.IsFinite(value))
        {
            return;
        }

        if (chart.AsBars)
        {
            plot.Canvas.Fill(
                new(new XPoint(plot.Across(0), middle - 4.5), new XPoint(plot.Across(value), middle + 4.5)),
                Palette.Mix(Palette.White, colour, 0.75)
            );
        }
        else
        {
            plot.Canvas.Dot(new(plot.Across(value), middle), 3, colour);
        }

        if (row is { Low: { } low, High: { } high })
        {
            var left = Math.Max(plot.Across(low), plot.Area.Left);
            var right = Math.Min(plot.Across(high), plot.Area.Right);
            var ink = chart.AsBars ? Palette.Ink : colour;
            plot.Canvas.Across(left, right, middle, ink, chart.AsBars ? 0.8 : 1.4);

            // An interval that runs off the axis ends in an arrowhead.
            foreach (
                var (tip, back) in new[]
                {
                    (Cut: low < axisScale.Min, Tip: left, Back: 4),
                    (Cut: high > axisScale.Max, Tip: right, Back: -4),
                }
                    .Where(end => end.Cut)
                    .Select(end => (end.Tip, end.Back))
            )
            {
                plot.Canvas.Line(
                    [new(tip + back, middle - 2.5), new(tip, middle), new(tip + back, middle + 2.5)],
                    ink,
                    0.8
                );
            }
        }
    }

    private LayoutBox Foot() => new(chart.X.Label.Length > 0 ? 25 : 14, (canvas, place) =>
        {
            var plot = PlotIn(canvas, new(place.Left, place.Top, place.Width, 0));
            plot.DrawBaseline(place);
            var label = new TextBlock(chart.X.Label, TextStyle.Small, place.Width, 1);
            label.Draw(
                canvas,
                Math.Max(place.Left, Math.Min(plot.Area.Center.X - (label.Width / 2), place.Right - label.Width)),
                place.Top + 15
            );
        });
}
