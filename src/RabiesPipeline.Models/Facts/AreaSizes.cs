using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Facts;

/// <summary>An area's dogs in one year.</summary>
/// <param name="Counted">From the population files. Null where they give none, so that the share is assumed.</param>
/// <param name="Share">
/// Of the site's dogs. Where the shares add up to less than 1, the rest live in no named area.
/// </param>
internal sealed record AreaDogs(string Area, double? Counted, double Share);

/// <summary>
/// Shares a site's dogs among its areas. Areas without a count share the dogs that the others leave over, by their size
/// on the map. Where none are left over, they are as densely settled as the counted ones, or else as large.
/// </summary>
internal sealed class AreaSizes
{
    /// <summary>Areas that hold this share of the site's dogs are taken to be all of it.</summary>
    public const double NearlyAll = 0.98;

    private readonly DogPopulation population;
    private readonly Dictionary<string, Area> areas;
    private readonly HashSet<string?> withGivenCoverage;

    public AreaSizes(SiteData data, DogPopulation population)
    {
        this.population = population;
        areas = data.Areas.ToDictionary(area => area.Name);
        withGivenCoverage = [.. data.Campaigns.Where(row => row.Coverage is not null).Select(row => row.Area)];
        Names =
        [
            .. areas.Keys.Union(data.Campaigns.Select(row => row.Area).OfType<string>()).Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>In name order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>One for each of <see cref="Names"/>.</summary>
    public AreaDogs[] In(int year)
    {
        double? Counted(string name) => population.OfArea(name, year) is > 0 and var dogs ? dogs : null;

        var counted = Names.Where(name => Counted(name) is not null).ToArray();
        var sum = counted.Sum(name => Counted(name)!.Value);
        var site = population.OfSite(year) ?? 1;
        var hasRest = sum < NearlyAll * site;

        // Beside a map or complete counts, a name with neither is most often a misspelling, and gets no dogs.
        var unrecorded = Names.Where(name => population.OfArea(name, year) is null).ToHashSet();
        var namesSuffice = hasRest && !unrecorded.Any(name => SquareKm(name) is not null);
        var sizes = Names
            .Except(counted)
            .Where(name =>
                withGivenCoverage.Contains(name)
                || (unrecorded.Contains(name) && (namesSuffice || SquareKm(name) is not null))
            )
            .ToDictionary(name => name, SquareKm);
        var usualSize = sizes.Values.Average() ?? 1;
        var allSizes = sizes.Values.Sum(size => size ?? usualSize);
        var density = new Lazy<double?>(() =>
            counted.Where(name => SquareKm(name) is not null).ToArray() is [_, ..] mapped
                ? mapped.Sum(Counted) / mapped.Sum(SquareKm)
                : null
        );
        double Assumed(string name) =>
            !sizes.TryGetValue(name, out var size) ? 0
            : hasRest ? (site - sum) * (size ?? usualSize) / allSizes
            : (size * density.Value) ?? sum / counted.Length;

        var all = Names.Select(name => Counted(name) ?? Assumed(name)).ToArray();
        var total = Math.Max(site, all.Sum());
        return [.. Names.Zip(all, (name, dogs) => new AreaDogs(name, Counted(name), dogs / total))];
    }

    private double? SquareKm(string name) =>
        areas.GetValueOrDefault(name)?.Shape.Sum(piece => piece.SquareKm) is > 0 and var size ? size : null;
}
