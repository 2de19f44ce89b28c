using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Areas;

/// <summary>One area's reported cases in the six months after an origin, once all their reports are in.</summary>
/// <param name="Means">One for each month.</param>
/// <param name="Quantiles">For each month, one for each of the hubs' 23 levels.</param>
/// <param name="Chance">Of at least one case in the six months.</param>
internal sealed record AreaOutlook(
    string Area,
    IReadOnlyList<double> Means,
    IReadOnlyList<IReadOnlyList<int>> Quantiles,
    double Chance
)
{
    /// <summary>The mean over the six months together.</summary>
    [JsonIgnore]
    public double ExpectedCases => Means.Sum();
}

/// <summary>The forecasts made at the end of one month.</summary>
/// <param name="Areas">In the order of the site's areas.</param>
/// <param name="UnplacedMeans">
/// The cases of each month that will name no area. With the areas' they make the site's.
/// </param>
internal sealed record AreaForecasts(
    Month Origin,
    IReadOnlyList<AreaOutlook> Areas,
    IReadOnlyList<double> UnplacedMeans
);

/// <summary>What the <c>areas</c> step finds.</summary>
/// <param name="Record">Null where the site has too few past cases with an area for one.</param>
/// <param name="Withheld">Why no area's chance may be printed. Null where they may.</param>
internal sealed record AreasResult(AreaForecasts Forecast, AreaRecord? Record, Notice? Withheld)
{
    /// <summary>One sentence: why the chances are withheld, or else the site's record.</summary>
    [JsonIgnore]
    public Notice Verdict =>
        Withheld
        ?? (
            Record is null
                ? new Notice("areas.noRecord")
                : new Notice("areas.record")
                    .WithCount("periods", Record.Origins.Count)
                    .WithCount("count", Record.Named)
                    .WithCount("all", Forecast.Areas.Count)
                    .WithShare("share", Record.Captured)
                    .WithCount("cases", Record.Cases)
                    .WithShare("chance", (double)Record.Named / Forecast.Areas.Count)
        );
}
