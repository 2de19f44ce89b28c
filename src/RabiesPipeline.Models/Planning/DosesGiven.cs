using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Planning;

/// <summary>The dogs vaccinated in each place from a month to the run month.</summary>
internal static class DosesGiven
{
    /// <summary>
    /// A campaign that began earlier counts for its later days, and one that names no area reaches all of them alike.
    /// Areas of unknown size follow those given. Empty where there is no record.
    /// </summary>
    public static List<(string? Area, long Dogs)> Since(
        Month first,
        SiteData data,
        IReadOnlyList<(string? Name, double Dogs)> areas
    )
    {
        var campaigns = data.Campaigns.Where(row => row.End >= first.FirstDay).ToLookup(row => row.Area);
        double In(string? area, double dogs) =>
            campaigns[area]
                .Sum(row =>
                    (row.Dogs ?? (row.Coverage * dogs) ?? 0)
                    * Math.Min(
                        1,
                        (row.End.DayNumber - first.FirstDay.DayNumber + 1.0)
                            / (row.End.DayNumber - row.Start.DayNumber + 1)
                    )
                );
        var all = areas.Sum(area => area.Dogs);
        var everywhere = In(null, all) / all;
        var others = campaigns.Select(rows => rows.Key).Except(areas.Select(area => area.Name)).OfType<string>();
        return campaigns.Count == 0
            ? []
            :
            [
                .. areas.Select(area =>
                    (
                        area.Name,
                        (long)Math.Round((area.Name is null ? 0 : In(area.Name, area.Dogs)) + (everywhere * area.Dogs))
                    )
                ),
                .. others.Select(area => ((string?)area, (long)Math.Round(In(area, 0)))),
            ];
    }

    public static PlanProgress Against(PlanResult plan, SiteData data)
    {
        var sized = plan.Visits.Where(visit => visit.Dogs is not null).ToList();
        var given = Since(plan.First, data, [.. sized.Select(visit => (visit.Area, visit.Dogs!.Value))]);

        // Areas of unknown size draw on the doses for the rest of the site.
        var elsewhere = given.Skip(sized.Count).Sum(area => area.Dogs);
        return new(
            plan.First,
            plan.Total.Vaccinated,
            sized.Where(visit => visit.Month <= data.Month).Sum(visit => visit.Vaccinated),
            given.Count == 0 ? null : given.Sum(area => area.Dogs),
            sized
                .Zip(given, (visit, done) =>
                    Math.Min(visit.Vaccinated, done.Dogs + (visit.Area is null ? elsewhere : 0))
                )
                .Sum()
        );
    }
}
