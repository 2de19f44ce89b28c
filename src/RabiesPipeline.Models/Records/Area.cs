using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>A village or district of the site.</summary>
/// <param name="Name">The spelling that every record of this area carries.</param>
/// <param name="Cases">
/// Over the same months as the site's. A month that the site did not report is null here too.
/// </param>
/// <param name="Shape">
/// In kilometres, simplified to the detail that a page can show. Empty for an area on no map.
/// </param>
/// <param name="Neighbours">The areas whose boundaries touch this one's.</param>
public sealed record Area(
    string Name,
    MonthlyCounts Cases,
    IReadOnlyList<MapPolygon> Shape,
    IReadOnlyList<string> Neighbours
)
{
    [JsonIgnore]
    public bool IsOnMap => Shape.Count > 0;

    /// <summary>
    /// The month of the first record that names it. Null for an area on the map, which is always known.
    /// </summary>
    [JsonInclude]
    internal Month? FirstNamed { get; init; }

    internal bool IsNamedBy(Month month) => !(FirstNamed > month);
}
