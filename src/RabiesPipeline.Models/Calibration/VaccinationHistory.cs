using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Calibration;

/// <summary>A site's campaigns and surveys as pulses.</summary>
/// <param name="Pulses">
/// For the site as a whole, in date order. Empty where no record is usable, which means unknown and not zero.
/// </param>
/// <param name="Areas">
/// In name order. An area whose coverage cannot be told is left out; one that no campaign reached has no pulses.
/// </param>
/// <param name="SurveyYears">The years whose pulse comes from a survey.</param>
internal sealed record VaccinationHistory(
    IReadOnlyList<Pulse> Pulses,
    IReadOnlyList<AreaPulses> Areas,
    IReadOnlyList<int> SurveyYears,
    IReadOnlyList<Notice> Warnings
)
{
    /// <param name="fixedDogs">The site's <c>dogs</c> setting.</param>
    public static VaccinationHistory Of(SiteData data, double? fixedDogs, DogEstimate? estimate = null)
    {
        var population = DogPopulation.Of(data.Population, fixedDogs, estimate);
        var sizes = new AreaSizes(data, population);
        var years = data
            .Campaigns.GroupBy(campaign => campaign.Start.Year)
            .OrderBy(year => year.Key)
            .Select(year => new CampaignYear(year.Key, year, population.OfSite(year.Key), sizes.In(year.Key)))
            .ToArray();

        var recorded = years.Where(year => year.SitePulses.Count > 0).Select(year => year.Year).ToHashSet();
        var surveyed = SurveyedVaccination
            .Pulses(data.Survey)
            .Where(pulse => !recorded.Contains(pulse.Start.Year))
            .ToArray();
        var pulses = InOrder(years.SelectMany(year => year.SitePulses).Concat(surveyed));
        var unknown = years.SelectMany(year => year.AreasWithoutDogs).ToHashSet();
        var areas = sizes
            .Names.Where(name => pulses.Length > 0 && !unknown.Contains(name))
            .Select(name => new AreaPulses(
                name,
                InOrder(years.SelectMany(year => year.PulsesOf(name)).Concat(surveyed))
            )
            {
                Dogs = population.OfArea(name, data.Month.Year),
            });
        return new(
            pulses,
            [.. areas],
            [.. surveyed.Select(pulse => pulse.Start.Year)],
            [.. WarningsOf(years, pulses.Length > 0)]
        );
    }

    /// <summary>An area's pulses, or with null the site's. Null where they are unknown.</summary>
    public IReadOnlyList<Pulse>? PulsesOf(string? area) =>
        area is not null ? Areas.FirstOrDefault(entry => entry.Area == area)?.Pulses
        : Pulses.Count > 0 ? Pulses
        : null;

    private static Pulse[] InOrder(IEnumerable<Pulse> pulses) =>
        [.. pulses.OrderBy(pulse => pulse.Start).ThenBy(pulse => pulse.End)];

    private static IEnumerable<Notice> WarningsOf(CampaignYear[] years, bool hasPulses)
    {
        if (years.Sum(year => year.DosesWithoutDogs) is > 0 and var doses)
        {
            yield return new Notice("calibrate.dosesWithoutDogs").WithCount("doses", doses);
        }
        else if (!hasPulses)
        {
            yield return new Notice("calibrate.noVaccinationRecord");
        }

        var capped = years.SelectMany(year => year.CappedAreas.Select(area => $"{area} {year.Year}")).ToArray();
        if (capped.Length > 0)
        {
            yield return Listing("calibrate.areaDosesCapped", capped)
                .WithShare("cap", Coverage.Cap)
                .WithCount("over", years.Sum(year => year.AreasOverDogs));
        }

        if (years.Where(year => year.IsCapped).Select(year => $"{year.Year}").ToArray() is { Length: > 0 } cappedYears)
        {
            yield return Listing("calibrate.siteDosesCapped", cappedYears).WithShare("cap", Coverage.Cap);
        }

        if (hasPulses && Names(years.SelectMany(year => year.AreasWithoutDogs)) is { Length: > 0 } withoutDogs)
        {
            yield return Listing("calibrate.areasWithoutDogs", withoutDogs);
        }

        if (Names(years.SelectMany(year => year.AreasOfAssumedSize)) is { Length: > 0 } assumed)
        {
            yield return Listing("calibrate.areasOfAssumedSize", assumed);
        }
    }

    private static string[] Names(IEnumerable<string> areas) => [.. areas.Distinct().Order(StringComparer.Ordinal)];

    private static Notice Listing(string key, string[] items) =>
        new Notice(key)
            .WithCount("count", items.Length)
            .WithText("list", string.Join(", ", items.Take(4)) + (items.Length > 4 ? ", …" : ""));
}
