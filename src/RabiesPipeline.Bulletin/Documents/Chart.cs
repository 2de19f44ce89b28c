using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>Layers drawn in order over two axes. Each label appears once in the legend; an empty label does not.</summary>
public sealed record Chart(string Name, string Title, Axis X, Axis Y, IReadOnlyList<Layer> Layers) : Figure(Name, Title)
{
    public override CsvTable ToCsv() => Layers.OfType<Surface>().Any() ? SurfaceCsv() : SeriesCsv();

    private CsvTable SeriesCsv()
    {
        var csv = new CsvTable("series", X.Scale == Scale.Months ? "month" : "x", "value", "low", "high");
        foreach (var series in Layers.OfType<Series>())
        {
            foreach (var point in series.Points)
            {
                csv.Add(series.Label, X.Scale == Scale.Months ? Axis.MonthAt(point.X) : point.X, point.Y, point.Low, point.High);
            }
        }

        return csv;
    }

    private CsvTable SurfaceCsv()
    {
        var csv = new CsvTable("series", "x", "y", "value");
        foreach (var layer in Layers)
        {
            var points = layer switch
            {
                Surface surface => surface.Grid.Cells().Select(cell => (cell.X, (double?)cell.Y, cell.Value)),
                Series series => series.Points.Select(point => (point.X, point.Y, (double?)null)),
                _ => [],
            };
            foreach (var (x, y, value) in points)
            {
                csv.Add(layer.Label, x, y, value);
            }
        }

        return csv;
    }
}

public enum Scale
{
    Linear,

    /// <summary>Values of zero or less are drawn at the axis's lower end.</summary>
    Log,

    /// <summary>Linear, with ticks at whole numbers only.</summary>
    Counts,

    /// <summary>Calendar years.</summary>
    Years,

    /// <summary>Shares from 0 to 1, labelled as percentages.</summary>
    Shares,

    /// <summary>Positions given by <see cref="Axis.At(Month)"/>.</summary>
    Months,
}

/// <summary>Without <see cref="Min"/> and <see cref="Max"/> it spans the data, and an upright linear axis includes zero.</summary>
public sealed record Axis(string Label, Scale Scale = Scale.Linear)
{
    private static readonly Month Origin = new(1, 1);

    /// <summary>A time axis, which its ticks label.</summary>
    public static Axis Months { get; } = new("", Scale.Months);

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The position of a month's middle.</summary>
    public static double At(Month month) => month - Origin;

    public static Month MonthAt(double position) => Origin + (int)Math.Round(position);
}
