using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>A part of the site with its share of the dogs.</summary>
/// <param name="Area">Null for dogs that belong to no named area.</param>
/// <param name="Shape">Null where it is on no map.</param>
/// <param name="IsGuessed">No record gives its dogs, so they follow from its size.</param>
internal sealed record SitePart(Area? Area, AreaShape? Shape, double Dogs, bool IsGuessed)
{
    // Areas whose dogs come this close to the site's number are taken to be all of it.
    private const double NearlyAll = 0.98;

    /// <summary>Shares out the site's dogs. An area with neither a shape nor a number of dogs gets none.</summary>
    public static SitePart[] Divide(SiteData data, double siteDogs)
    {
        var population = new DogPopulation(data.Population, null);
        var areas = data
            .Areas.Select(area =>
                (
                    Area: area,
                    Shape: new AreaShape(area.Shape) is { SquareKm: > 0 } shape ? shape : null,
                    Dogs: population.OfArea(area.Name, data.Month.Year)
                )
            )
            .ToArray();
        var counted = areas
            .Where(area => area.Dogs > 0)
            .Select(area => new SitePart(area.Area, area.Shape, area.Dogs!.Value, false))
            .ToArray();
        var uncounted = areas.Where(area => area.Dogs is null).ToArray();
        var mapped = uncounted.Where(area => area.Shape is not null).ToArray();

        var rest = siteDogs - counted.Sum(part => part.Dogs);
        var hasRest = rest > (1 - NearlyAll) * siteDogs;
        var density = hasRest ? rest / mapped.Sum(area => area.Shape!.SquareKm) : MeanDensity(counted);
        SitePart[] all =
        [
            .. counted,
            .. mapped
                .Where(_ => density > 0)
                .Select(area => new SitePart(area.Area, area.Shape, density * area.Shape!.SquareKm, true)),
            .. hasRest && mapped.Length == 0 && (counted.Length == 0 || uncounted.Length > 0)
                ? [new(null, null, rest, true)]
                : Array.Empty<SitePart>(),
        ];
        var total = all.Sum(part => part.Dogs);
        return [.. all.Select(part => part with { Dogs = part.Dogs * siteDogs / total })];
    }

    private static double MeanDensity(SitePart[] counted) =>
        counted.Where(part => part.Shape is not null).ToArray() is { Length: > 0 } known
            ? known.Sum(part => part.Dogs) / known.Sum(part => part.Shape!.SquareKm)
            : 0;
}
