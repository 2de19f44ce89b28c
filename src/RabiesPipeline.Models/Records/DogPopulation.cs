using System.Collections.Concurrent;

namespace RabiesPipeline.Models.Records;

/// <summary>
/// The number of dogs in the site and its areas, by year. A year without a figure lies on the line between the nearest
/// two, or takes the nearest one at either end.
/// </summary>
public sealed class DogPopulation
{
    private readonly double? fixedDogs;
    private readonly (int Year, double Dogs)[] wholeSite;
    private readonly SortedDictionary<string, (int Year, double Dogs)[]> byArea = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<int, double?> siteByYear = new();

    /// <param name="fixedDogs">
    /// The site's <c>dogs</c> setting, which overrides the records for the site as a whole.
    /// </param>
    public DogPopulation(IEnumerable<PopulationRecord> records, double? fixedDogs)
    {
        this.fixedDogs = fixedDogs;
        wholeSite = [];
        foreach (var area in records.Where(record => record.Dogs is not null).GroupBy(record => record.Area))
        {
            var years = area.Select(record => (record.Year, record.Dogs!.Value)).Order().ToArray();
            if (area.Key is null)
            {
                wholeSite = years;
            }
            else
            {
                byArea[area.Key] = years;
            }
        }
    }

    /// <param name="estimate">Where it is given, each record's dogs are its people over the ratio.</param>
    internal static DogPopulation Of(IEnumerable<PopulationRecord> records, double? fixedDogs, DogEstimate? estimate) =>
        new(
            estimate is null ? records : records.Select(row => row with { Dogs = row.People / estimate.PeoplePerDog }),
            fixedDogs
        );

    /// <summary>The first year with a figure, before which the numbers do not change.</summary>
    internal int? FirstYear =>
        field ??= byArea.Values.Append(wholeSite).SelectMany(years => years).Min(row => (int?)row.Year);

    /// <summary>
    /// The setting, else the rows for the whole site, else the sum over areas. Null where there is none, or it is 0.
    /// </summary>
    public double? OfSite(int year) => siteByYear.GetOrAdd(year, SiteIn);

    public double? OfArea(string area, int year) =>
        byArea.TryGetValue(area, out var years) ? InYear(years, year) : null;

    private double? SiteIn(int year) =>
        (fixedDogs ?? InYear(wholeSite, year) ?? byArea.Values.Sum(years => InYear(years, year))) is > 0 and var dogs
            ? dogs
            : null;

    private static double? InYear((int Year, double Dogs)[] years, int year)
    {
        var next = Array.FindIndex(years, entry => entry.Year >= year);
        if (next <= 0)
        {
            return years.Length == 0 ? null : years[next == 0 ? 0 : ^1].Dogs;
        }

        var before = years[next - 1];
        var after = years[next];
        return double.Lerp(before.Dogs, after.Dogs, (double)(year - before.Year) / (after.Year - before.Year));
    }
}
