using RabiesPipeline.Bulletin.Tables;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>
/// Layers drawn in order over two axes. Each label appears once in the legend; an empty label does not.
/// </summary>
internal sealed record Chart(string Name, string Title, Axis X, Axis Y, IReadOnlyList<Layer> Layers)
    : Figure(Name, Title)
{
    public override CsvTable ToCsv() => Layers.OfType<Surface>().Any() ? SurfaceCsv() : SeriesCsv();

    private CsvTable SeriesCsv()
    {
        var csv = new CsvTable("series", X.Scale == Scale.Months ? "month" : "x", "value", "low", "high");
        foreach (var series in Layers.OfType<Series>())
        {
            foreach (var point in series.Points)
            {
                csv.Add(
                    series.Label,
                    X.Scale == Scale.Months ? Axis.MonthAt(point.X) : point.X,
                    point.Y,
                    point.Low,
                    point.High
                );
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
