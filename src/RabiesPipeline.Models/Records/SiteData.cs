using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>
/// All that a site knows up to the end of the run month, with corrections applied, overlaps removed and areas matched.
/// Nothing dated after that month is in it, so no model can use later data.
/// </summary>
public sealed record SiteData
{
    /// <summary>Cases in each month from the first under surveillance to the run month.</summary>
    public required MonthlyCounts Cases { get; init; }

    /// <summary>
    /// The day up to which the case files can hold reports, which says how much of the newest months can be in them.
    /// Before the run month's last day where this month's file came early or never. Null without a case file.
    /// </summary>
    public DateOnly? CasesAsOf { get; init; }

    /// <summary>
    /// The dog rows behind <see cref="Cases"/>, and those with a negative or undecided result, in month order.
    /// </summary>
    public IReadOnlyList<CaseRecord> Dogs { get; init; } = [];

    /// <summary>In date order, those before the first month under surveillance included.</summary>
    public IReadOnlyList<CampaignRecord> Campaigns { get; init; } = [];

    public IReadOnlyList<SurveyRecord> Survey { get; init; } = [];

    /// <summary>At most one for an area and year.</summary>
    public IReadOnlyList<PopulationRecord> Population { get; init; } = [];

    /// <summary>At most one for a driver and month.</summary>
    public IReadOnlyList<DriverRecord> Drivers { get; init; } = [];

    /// <summary>The drivers whose rows name an area: at most one for a driver, area and month.</summary>
    [JsonInclude]
    internal IReadOnlyList<DriverRecord> AreaDrivers { get; init; } = [];

    /// <summary>At most one for a month, for the whole site.</summary>
    public IReadOnlyList<HumanRecord> Humans { get; init; } = [];

    /// <summary>Every area named by the map, the cases, the campaigns or the population, in name order.</summary>
    public IReadOnlyList<Area> Areas { get; init; } = [];

    /// <summary>The run month.</summary>
    [JsonIgnore]
    public Month Month => Cases.Last;

    /// <summary>The months whose count may be too low for another reason than late reports, in month order.</summary>
    [JsonInclude]
    internal IReadOnlyList<IncompleteMonth> Incomplete { get; init; } = [];

    /// <summary>Null where the files do not show which areas reported.</summary>
    [JsonInclude]
    internal AreaReporting? AreaReporting { get; init; }

    internal IncompleteMonth? IncompleteIn(Month month) => Incomplete.FirstOrDefault(entry => entry.Month == month);

    /// <summary>What the dated records held at the end of an earlier month.</summary>
    internal SiteData UpTo(Month last) =>
        this with
        {
            Cases = Cases.Between(Cases.First, last),
            Dogs = [.. Dogs.Where(row => row.Month <= last)],
            Campaigns = [.. Campaigns.Where(row => row.Start <= last.LastDay).Select(row => row.UpTo(last.LastDay))],
            Survey = [.. Survey.Where(row => !(row.Date > last.LastDay) && !(row.VaccinatedOn > last.LastDay))],
            Population = [.. Population.Where(row => row.Year <= last.Year)],
            Drivers = [.. Drivers.Where(row => row.Month <= last)],
            Humans = [.. Humans.Where(row => row.Month <= last)],
            Areas = [.. Areas.Select(area => area with { Cases = area.Cases.Between(Cases.First, last) })],
            Incomplete = [.. Incomplete.Where(entry => entry.Month <= last)],
            AreaReporting = null,
        };
}
