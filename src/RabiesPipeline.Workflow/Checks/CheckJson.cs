using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Outputs;

namespace RabiesPipeline.Workflow.Checks;

/// <summary>What <c>check --json</c> prints: totals of every kind of record, then how each file was read.</summary>
public static class CheckJson
{
    public static string Of(MergedSite site)
    {
        var data = site.Data;
        var faults = site.Files.SelectMany(file => file.Reading.Faults).ToList();
        return PublishedJson.Write(
            new
            {
                Cases = CaseBlock.Of(data.Cases),
                Negatives = data.Dogs.Where(dog => dog.Result == TestResult.Negative).Sum(dog => dog.Count),
                Campaigns = new
                {
                    Rows = data.Campaigns.Count,
                    Dogs = Sum(data.Campaigns, row => row.Dogs),
                    ByMonth = data
                        .Campaigns.GroupBy(row => Month.Of(row.Start))
                        .ToDictionary(
                            month => month.Key,
                            month => new
                            {
                                Dogs = Sum(month, row => row.Dogs),
                                MeanCoverage = Round(month.Average(row => row.Coverage)),
                            }
                        ),
                },
                Survey = new
                {
                    Rows = data.Survey.Count,
                    Dogs = data.Survey.Sum(row => (long)row.Dogs),
                    Vaccinated = Sum(data.Survey, row => row.Vaccinated),
                    Ages = data.Survey.Count(row => row.AgeDays is not null),
                    MeanAgeDays = Round(data.Survey.Average(row => row.AgeDays)),
                    First = data.Survey.Min(row => row.Date),
                    Last = data.Survey.Max(row => row.Date),
                },
                Population = data
                    .Population.GroupBy(row => row.Year)
                    .ToDictionary(
                        year => year.Key,
                        year => new { Dogs = Total(year, row => row.Dogs), People = Total(year, row => row.People) }
                    ),
                Drivers = data
                    .Drivers.GroupBy(row => row.Name)
                    .OrderBy(driver => driver.Key, StringComparer.Ordinal)
                    .ToDictionary(
                        driver => driver.Key,
                        driver => driver.ToDictionary(row => row.Month, row => row.Value)
                    ),
                Humans = data.Humans.ToDictionary(row => row.Month, row => new { row.Exposures, row.Deaths }),
                Areas = data.Areas.Select(area => new
                {
                    area.Name,
                    OnMap = area.IsOnMap,
                    Cases = Sum(area.Cases.Counts, count => count),
                }),
                site.Quality.UnmappedAreas,
                site.Quality.CasesLate,
                RowsSetAside = faults.Count(fault => fault.Loss == Loss.Row),
                ValuesDropped = faults.Count(fault => fault.Loss == Loss.Value),
                Warnings = site.Quality.Warnings.Select(Phrasebook.For(Language.En).Say),
                Files = site.Files.Select(file => new
                {
                    file.File,
                    file.Kind,
                    file.Rows,
                    Refused = file.Reading.Refusal?.Message,
                    Columns = file.Reading.Columns.Select(column => new { column.Field, column.Header }),
                    file.Reading.Notes,
                    Faults = file.Reading.Faults.Select(fault => new
                    {
                        fault.Line,
                        fault.Loss,
                        fault.Field,
                        fault.Value,
                        fault.Remedy,
                    }),
                }),
            }
        );
    }

    // Rounding hides the last bit of a sum, which depends on the order of the rows.
    private static double? Round(double? value) => value is null ? null : Math.Round(value.Value, 6);

    private static double? Sum<T>(IEnumerable<T> rows, Func<T, double?> value) =>
        rows.Any(row => value(row) is not null) ? Round(rows.Sum(value)) : null;

    // A row for the whole site already holds its areas.
    private static double? Total(IEnumerable<PopulationRecord> year, Func<PopulationRecord, double?> value) =>
        Sum(year.Where(row => row.Area is null), value) ?? Sum(year, value);
}
