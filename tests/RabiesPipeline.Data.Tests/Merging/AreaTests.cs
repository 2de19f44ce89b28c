using RabiesPipeline.Data.Tests.Ingest;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Tests.Merging;

public sealed class AreaTests : IDisposable
{
    private readonly Intake site = new();

    // Squares of a tenth of a degree on the equator: the first two touch, and the third stands apart.
    public AreaTests() =>
        site.Drop(
            "boundaries.geojson",
            $$"""{"type":"FeatureCollection","features":[{{Square("São João", 0)}},{{Square("Chake Chake", 0.1)}},{{Square("Wete", 0.4)}}]}"""
        );

    [Fact]
    public void Areas_match_whatever_their_case_accents_or_spacing_and_take_the_spelling_of_the_map()
    {
        site.Aliases["Old Port"] = "wete";

        var merged = site.Drop(
                "cases.csv",
                "area,onset",
                "SAO  JOAO,2024-06-01",
                "Chakechake,2024-06-02",
                "chake-chake,2024-06-03",
                "old port,2024-06-04"
            )
            .Ingest();

        Assert.Equal(
            [("Chake Chake", 2), ("São João", 1), ("Wete", 1)],
            merged.Data.Areas.Select(area => (area.Name, area.Cases.Total))
        );
        Assert.Empty(merged.Quality.UnmappedAreas);
    }

    [Fact]
    public void An_area_on_no_map_is_reported_with_the_nearest_name_and_still_counts()
    {
        var merged = site.Drop("cases.csv", "area,onset", "Wette,2024-06-01").Ingest();

        Assert.Equal([new UnmappedArea("Wette", "Wete", 1)], merged.Quality.UnmappedAreas);
        Assert.Equal(1, merged.Data.Cases.Total);
    }

    [Fact]
    public void Shapes_are_in_kilometres_and_areas_that_touch_are_neighbours()
    {
        var areas = site.Ingest().Data.Areas;

        Assert.Equal(["São João", "Chake Chake", ""], areas.Select(area => string.Concat(area.Neighbours)));
        var outline = areas[0].Shape[0].Outline;
        Close.To(11.12, outline.Max(point => point.X) - outline.Min(point => point.X), 1e-3);
    }

    public void Dispose() => site.Dispose();

    private static string Square(string name, double west) =>
        FormattableString.Invariant(
            $$$"""{"type":"Feature","properties":{"area":"{{{name}}}"},"geometry":{"type":"Polygon","coordinates":[[[{{{west}}},0],[{{{west + 0.1}}},0],[{{{west + 0.1}}},0.1],[{{{west}}},0.1],[{{{west}}},0]]]}}"""
        );
}
