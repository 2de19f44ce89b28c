using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Where a record of any kind lies in time.</summary>
internal static class RecordDates
{
    /// <summary>
    /// The day that places a record; for a month or a year, its first day. Null for an undated record.
    /// </summary>
    public static DateOnly? Day(this SourceRecord record) =>
        record switch
        {
            CaseRecord animal => (animal.Onset ?? animal.Died ?? animal.Reported ?? animal.Date) is { } day
            && Month.Of(day) == animal.Month
                ? day
                : animal.Month.FirstDay,
            CampaignRecord campaign => campaign.Start,
            SurveyRecord survey => survey.Date,
            PopulationRecord population => new DateOnly(population.Year, 1, 1),
            DriverRecord driver => driver.Month.FirstDay,
            HumanRecord humans => humans.Month.FirstDay,
            _ => null,
        };

    /// <summary>The latest day that a row is known to have been written on or after.</summary>
    public static DateOnly LatestDay(this CaseRecord animal) =>
        Later(
            Later(Later(Later(animal.Bitten ?? animal.Month.FirstDay, animal.Onset), animal.Died), animal.Reported),
            animal.Date
        );

    public static DateOnly Later(DateOnly day, DateOnly? other) => other > day ? other.Value : day;

    public static DateOnly Earlier(DateOnly day, DateOnly? other) => other < day ? other.Value : day;
}
