using RabiesPipeline.Bulletin.Tables;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>
/// A forest plot, or horizontal bars: one labelled row for each estimate. Its height follows its rows.
/// </summary>
internal sealed record RowChart(string Name, string Title, Axis X, IReadOnlyList<ChartRow> Rows) : Exhibit(Name, Title)
{
    /// <summary>Bars from zero, in place of dots.</summary>
    public bool AsBars { get; init; }

    /// <summary>Where a line marks "no effect" or a target.</summary>
    public double? Reference { get; init; }

    public override CsvTable ToCsv() =>
        Rows.Aggregate(new CsvTable("label", "value", "low", "high"), (csv, row) =>
            csv.Add(row.Label, row.Value, row.Low, row.High)
        );
}

/// <param name="Text">Printed at the right: the numbers, or why there are none.</param>
internal sealed record ChartRow(string Label, double? Value, double? Low = null, double? High = null, string Text = "")
{
    public Hue Hue { get; init; }
}
