using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// The kinds that hold one figure for a place and time. The rows of one file add up, and the newest file that gives a
/// figure wins. Each method takes versions oldest first.
/// </summary>
internal static class KeyedRows
{
    public static List<PopulationRecord> Population(IReadOnlyList<VersionRows> versions, List<Notice> warnings)
    {
        var years = ByKey<PopulationRecord, (int Year, string? Area)>(versions, row => (row.Year, row.Area));
        if (years.Count(year => year.Any(file => file.Count > 1)) is > 0 and var repeated)
        {
            warnings.Add(new Notice("merge.populationAdded").WithCount("count", repeated));
        }

        return
        [
            .. years
                .Select(year =>
                    year.Last()[0] with
                    {
                        Dogs = Newest(year, row => row.Dogs),
                        People = Newest(year, row => row.People),
                    }
                )
                .OrderBy(row => row.Year)
                .ThenBy(row => row.Area, StringComparer.Ordinal),
        ];
    }

    public static List<HumanRecord> Humans(IReadOnlyList<VersionRows> versions)
    {
        var places = ByKey<HumanRecord, (Models.Calendar.Month, string?)>(versions, row => (row.Month, row.Area))
            .Select(place =>
                place.Last()[0] with
                {
                    Exposures = (int?)Newest(place, row => row.Exposures),
                    Deaths = (int?)Newest(place, row => row.Deaths),
                    Bites = BitesIn(place.LastOrDefault(rows => rows.Exists(row => row.Exposures is not null)) ?? []),
                }
            );
        return
        [
            .. places
                .GroupBy(row => row.Month)
                .OrderBy(month => month.Key)
                .Select(month =>
                    month.First() with
                    {
                        Area = null,
                        Exposures = ForSite(month, row => row.Exposures),
                        Deaths = ForSite(month, row => row.Deaths),
                        Bites = month.FirstOrDefault(row => row is { Area: null, Exposures: not null }) is { } whole
                            ? whole.Bites
                            : BitesIn(month),
                    }
                ),
        ];
    }

    /// <summary>
    /// Rainfall does not add up as impounded dogs do, so a month with two different values in one file has none for the
    /// site. Where they are those of different areas, <see cref="AreaDrivers"/> keeps them.
    /// </summary>
    public static List<DriverRecord> Drivers(IReadOnlyList<VersionRows> versions, List<Notice> warnings)
    {
        var months = ByKey<DriverRecord, (string Name, Models.Calendar.Month)>(versions, row =>
            (TextKey.Of(row.Name), row.Month)
        );
        var drivers = new List<DriverRecord>();
        foreach (var driver in months.GroupBy(month => month.Key.Name, month => month.Last()))
        {
            var name = driver.First()[0].Name;
            var agreed = driver.Where(rows => rows.TrueForAll(row => row.Value == rows[0].Value)).ToList();
            drivers.AddRange(
                agreed.Select(rows => rows[0] with { Name = name, Area = null }).OrderBy(row => row.Month)
            );
            if (
                driver.Count(rows =>
                    rows.GroupBy(row => row.Area).Any(area => area.DistinctBy(row => row.Value).Count() > 1)
                )
                is > 0
                    and var conflicts
            )
            {
                warnings.Add(new Notice("merge.driverConflict").WithText("driver", name).WithCount("count", conflicts));
            }
        }

        return drivers;
    }

    /// <summary>Each area's value from the newest file that has one, unless that file gives it two.</summary>
    public static List<DriverRecord> AreaDrivers(IReadOnlyList<VersionRows> versions) =>
        [
            .. from cell in ByKey<DriverRecord, (string Name, string? Area, Models.Calendar.Month)>(versions, row =>
                (TextKey.Of(row.Name), row.Area, row.Month)
            )
            let rows = cell.Last()
            where cell.Key.Area is not null && rows.TrueForAll(row => row.Value == rows[0].Value)
            group rows[0] by cell.Key.Name into driver
            from row in driver
            select row with
            {
                Name = driver.First().Name,
            },
        ];

    // For each key, the rows that each version has for it.
    private static ILookup<TKey, List<TRow>> ByKey<TRow, TKey>(
        IReadOnlyList<VersionRows> versions,
        Func<TRow, TKey> key
    ) =>
        versions
            .SelectMany(version => version.Rows.Cast<TRow>().GroupBy(key))
            .ToLookup(rows => rows.Key, rows => rows.ToList());

    private static double? Newest<TRow>(IEnumerable<List<TRow>> files, Func<TRow, double?> value) =>
        files.LastOrDefault(rows => rows.Exists(row => value(row) is not null))?.Sum(value);

    private static BiteCounts? BitesIn(IEnumerable<HumanRecord> rows) =>
        BiteCounts.Sum(rows.Where(row => row.Exposures is not null).Select(row => row.Bites));

    // A row for the whole site already holds its areas.
    private static int? ForSite(IEnumerable<HumanRecord> month, Func<HumanRecord, int?> value) =>
        month.Where(row => row.Area is null).Select(value).FirstOrDefault()
        ?? (month.Any(row => value(row) is not null) ? month.Sum(value) : null);
}
