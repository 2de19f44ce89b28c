using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Placing;

/// <summary>A part of the site with its share of the dogs.</summary>
/// <param name="Area">Null for dogs that belong to no named area.</param>
/// <param name="Outline">Null where it is on no map.</param>
/// <param name="IsGuessed">No record gives its dogs, so they follow from its size.</param>
internal sealed record Territory(Area? Area, Outline? Outline, double Dogs, bool IsGuessed)
{
    // Areas whose dogs come this close to the site's number are taken to be all of it.
    private const double NearlyAll = 0.98;

    /// <summary>Shares out the site's dogs. An area with neither a shape nor a number of dogs gets none.</summary>
    public static Territory[] Divide(SiteData data, double siteDogs)
    {
        var population = new DogPopulation(data.Population, null);
        var areas = data
            .Areas.Select(area =>
                (
                    Area: area,
                    Outline: new Outline(area.Shape) is { SquareKm: > 0 } outline ? outline : null,
                    Dogs: population.OfArea(area.Name, data.Month.Year)
                )
            )
            .ToArray();
        var counted = areas
            .Where(area => area.Dogs > 0)
            .Select(area => new Territory(area.Area, area.Outline, area.Dogs!.Value, false))
            .ToArray();
        var uncounted = areas.Where(area => area.Dogs is null).ToArray();
        var mapped = uncounted.Where(area => area.Outline is not null).ToArray();

        var rest = siteDogs - counted.Sum(territory => territory.Dogs);
        var hasRest = rest > (1 - NearlyAll) * siteDogs;
        var density = hasRest ? rest / mapped.Sum(area => area.Outline!.SquareKm) : MeanDensity(counted);
        Territory[] all =
        [
            .. counted,
            .. mapped
                .Where(_ => density > 0)
                .Select(area => new Territory(area.Area, area.Outline, density * area.Outline!.SquareKm, true)),
            .. hasRest && mapped.Length == 0 && (counted.Length == 0 || uncounted.Length > 0)
                ? [new(null, null, rest, true)]
                : Array.Empty<Territory>(),
        ];
        var total = all.Sum(territory => territory.Dogs);
        return [.. all.Select(territory => territory with { Dogs = territory.Dogs * siteDogs / total })];
    }

    private static double MeanDensity(Territory[] counted) =>
        counted.Where(territory => territory.Outline is not null).ToArray() is { Length: > 0 } known
            ? known.Sum(territory => territory.Dogs) / known.Sum(territory => territory.Outline!.SquareKm)
            : 0;
}
