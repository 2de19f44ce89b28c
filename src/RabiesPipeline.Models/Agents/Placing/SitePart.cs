using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>A part of the site with its share of the dogs.</summary>
/// <param name="Area">Null for dogs that belong to no named area.</param>
/// <param name="Shape">Null where it is on no map.</param>
/// <param name="IsGuessed">No record gives its dogs, so they follow from its size.</param>
internal sealed record SitePart(Area? Area, AreaShape? Shape, double Dogs, bool IsGuessed)
{
    /// <summary>
    /// One for each area that has a count of dogs or a shape. Nothing says where the other dogs live, so they are one
    /// more part.
    /// </summary>
    public static SitePart[] Divide(SiteData data, double siteDogs, DogEstimate? estimate = null)
    {
        var sizes = new AreaSizes(data, DogPopulation.Of(data.Population, siteDogs, estimate)).In(data.Month.Year);
        var placed = (
            from area in data.Areas
            join size in sizes on area.Name equals size.Area
            let shape = new AreaShape(area.Shape) is { SquareKm: > 0 } mapped ? mapped : null
            where size.Share > 0 && (size.Counted is not null || shape is not null)
            select new SitePart(area, shape, size.Share * siteDogs, size.Counted is null)
        ).ToArray();
        var total = placed.Sum(part => part.Dogs);
        return total < AreaSizes.NearlyAll * siteDogs
            ? [.. placed, new(null, null, siteDogs - total, true)]
            : [.. placed.Select(part => part with { Dogs = part.Dogs * siteDogs / total })];
    }
}
