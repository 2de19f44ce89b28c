using PdfSharp.Drawing;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf.Figures;

/// <summary>A heat map in a few classes, drawn as vectors with neighbouring cells of one class joined.</summary>
internal sealed class SurfaceDrawing(Surface surface)
{
    private static readonly XColor Zero = Palette.Ramp(Hue.Teal, 0.12);

    /// <summary>The upper ends of the classes above zero.</summary>
    private readonly double[] limits = Limits([
        .. surface.Grid.Values.SelectMany(row => row).Where(value => value > 0 && double.IsFinite(value)).Order(),
    ]);

    public IEnumerable<LegendEntry> Entries(Phrasebook book) =>
        [
            new(surface.Label, null),
            .. surface.Grid.Values.Any(row => row.Any(value => value <= 0))
                ? [LegendEntry.Filled(book.Count(0), Zero)]
                : Array.Empty<LegendEntry>(),
            .. limits.Select(limit => LegendEntry.Filled($"≤ {book.Number(limit)}", Colour(limit))),
        ];

    public void Draw(PlotArea plot)
    {
        var xs = Edges([.. surface.Grid.Xs.Select(plot.Across)]);
        var ys = Edges([.. surface.Grid.Ys.Select(plot.Up)]);
        foreach (var (row, values) in surface.Grid.Values.Index())
        {
            // Each run reaches to the row's end, and a little into the next row, so that no gap shows between cells.
            foreach (
                var (column, value) in values
                    .Index()
                    .Where(cell => cell.Index == 0 || Colour(cell.Item) != Colour(values[cell.Index - 1]))
            )
            {
                plot.Canvas.Fill(
                    new(new XPoint(xs[column], ys[row]), new XPoint(xs[^1], Math.Max(ys[^1], ys[row + 1] - 1))),
                    Colour(value)
                );
            }
        }
    }

    /// <summary>Even steps, or powers of ten where the values span several.</summary>
    private static double[] Limits(double[] sorted)
    {
        if (sorted.Length == 0)
        {
            return [];
        }

        var low = sorted[sorted.Length / 10];
        var high = sorted[^1];
        if (high / low > 300)
        {
            var first = (int)Math.Ceiling(Math.Log10(low));
            var last = (int)Math.Ceiling(Math.Log10(high));
            var every = ((last - first) / 6) + 1;
            return
            [
                .. Enumerable
                    .Range(0, ((last - first) / every) + 1)
                    .Select(index => Math.Pow(10, last - (index * every)))
                    .Reverse(),
            ];
        }

        var step = AxisScale.RoundUp(high / 6);
        return [.. Enumerable.Range(1, (int)Math.Ceiling(high / step)).Select(index => index * step)];
    }

    private static double[] Edges(double[] centres) =>
        [centres[0], .. centres.Zip(centres.Skip(1), (one, next) => (one + next) / 2), centres[^1]];

    private XColor Colour(double value) =>
        value > 0
            ? Palette.Ramp(Hue.Amber, (limits.Count(limit => limit < value) + 1.0) / (limits.Length + 0.5))
            : Zero;
}
