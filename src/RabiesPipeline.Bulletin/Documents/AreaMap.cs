using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Documents;

/// <summary>Areas coloured by class, with a legend and a scale bar.</summary>
internal sealed record AreaMap(string Name, string Title, IReadOnlyList<MapClass> Classes, IReadOnlyList<MapArea> Areas)
    : Figure(Name, Title)
{
    public override CsvTable ToCsv() =>
        Areas.Aggregate(new CsvTable("area", "value", "class"), (csv, area) =>
            csv.Add(area.Name, area.Value, area.Class.Label)
        );
}

/// <param name="Depth">
/// From 0 (palest) to 1 (darkest) along the hue's ramp, so that classes differ in grey too. Null is hatched: no data.
/// </param>
internal sealed record MapClass(string Label, Hue Hue, double? Depth);

/// <param name="Shape">In kilometres east and north.</param>
internal sealed record MapArea(string Name, IReadOnlyList<MapPolygon> Shape, MapClass Class, CsvCell Value)
{
    /// <summary>Written on the area where there is room.</summary>
    public string? Label { get; init; }
}
