using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Pdf.Drawing;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>The area between a chart's axes.</summary>
internal sealed record PlotArea(Canvas Canvas, XRect Area, AxisScale X, AxisScale Y)
{
    public double Across(double x) => Area.Left + (Area.Width * X.Share(x));

    public double Up(double y) => Area.Bottom - (Area.Height * Y.Share(y));

    public XPoint At(double x, double y) => new(Across(x), Up(y));

    /// <summary>The line along the bottom, with its ticks. A label that would touch the last one is left out.</summary>
    public void DrawBaseline(XRect frame)
    {
        Canvas.Across(Area.Left, Area.Right, Area.Bottom, Palette.Muted, 0.6);
        var free = double.MinValue;
        foreach (var tick in X.Ticks)
        {
            var x = Across(tick.Value);
            var half = Math.Max(TextStyle.Small.Width(tick.Label), TextStyle.Small.Width(tick.Below)) / 2;
            var centre = Math.Min(Math.Max(x, frame.Left + half), frame.Right - half);
            Canvas.Line([new(x, Area.Bottom), new(x, Area.Bottom + 3)], Palette.Muted, 0.5);
            if (centre - half >= free)
            {
                Canvas.Text(tick.Label, TextStyle.Small, centre, Area.Bottom + 9, Align.Centre);
                Canvas.Text(tick.Below, TextStyle.Small with { Bold = true }, centre, Area.Bottom + 18, Align.Centre);
                free = centre + half + 3;
            }
        }
    }
}
