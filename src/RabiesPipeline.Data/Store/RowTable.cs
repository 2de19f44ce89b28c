using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Store;

/// <summary>A table that holds the rows of readings, with the columns that follow its key.</summary>
/// <param name="Rows">A reading's values for those columns, each a string, a long, a double or null.</param>
internal sealed record RowTable(string Name, string Columns, Func<FileReading, IEnumerable<object?[]>> Rows)
{
    private static readonly RowTable Faults = new("fault", "line, loss, field, value, reason, remedy", reading =>
        reading.Faults.Select(fault =>
            Cells(fault.Line, fault.Loss, fault.Field, fault.Value, fault.Reason, fault.Remedy)
        )
    );

    /// <summary>The tables that a reading of this kind fills.</summary>
    public static RowTable[] For(SourceKind kind) => [RecordsOf(kind), Faults];

    /// <summary>A value in the form in which rows are hashed.</summary>
    public static void Write(BinaryWriter writer, object? value)
    {
        writer.Write(
            (byte)(
                value switch
                {
                    long => 1,
                    double => 2,
                    string => 3,
                    _ => 0,
                }
            )
        );
        switch (value)
        {
            case long whole:
                writer.Write(whole);
                break;
            case double real:
                writer.Write(real);
                break;
            case string text:
                writer.Write(text);
                break;
        }
    }

    private static RowTable RecordsOf(SourceKind kind) =>
        kind switch
        {
            SourceKind.Cases => Of<CaseRecord>(
                "case_row",
                "id, month, dated_by, count, species, result, onset, died, reported, bitten, date, ill_for_days, dogs_bitten, sex, owned, vaccinated",
                row =>
                    Cells(
                        row.Line,
                        row.Area,
                        row.Id,
                        row.Month,
                        row.DatedBy,
                        row.Count,
                        row.Species,
                        row.Result,
                        row.Onset,
                        row.Died,
                        row.Reported,
                        row.Bitten,
                        row.Date,
                        row.IllForDays,
                        row.DogsBitten,
                        row.Sex,
                        row.Owned,
                        row.Vaccinated
                    )
            ),
            SourceKind.Campaigns => Of<CampaignRecord>("campaign_row", "start_day, end_day, dogs, coverage", row =>
                Cells(row.Line, row.Area, row.Start, row.End, row.Dogs, row.Coverage)
            ),
            SourceKind.Survey => Of<SurveyRecord>(
                "survey_row",
                "date, dogs, age_days, sex, vaccinated, vaccinated_on, roaming",
                row =>
                    Cells(
                        row.Line,
                        row.Area,
                        row.Date,
                        row.Dogs,
                        row.AgeDays,
                        row.Sex,
                        row.Vaccinated,
                        row.VaccinatedOn,
                        row.Roaming
                    )
            ),
            SourceKind.Population => Of<PopulationRecord>("population_row", "year, dogs, people", row =>
                Cells(row.Line, row.Area, row.Year, row.Dogs, row.People)
            ),
            SourceKind.Drivers => Of<DriverRecord>("driver_row", "month, name, value", row =>
                Cells(row.Line, row.Area, row.Month, row.Name, row.Value)
            ),
            SourceKind.Humans => Of<HumanRecord>("human_row", "month, exposures, deaths", row =>
                Cells(row.Line, row.Area, row.Month, row.Exposures, row.Deaths)
            ),
            SourceKind.Boundaries => Of<BoundaryRecord>("boundary_row", "unit, polygons_json", row =>
                Cells(row.Line, row.Area, row.Unit, StoredJson.Write(row.Polygons))
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static RowTable Of<T>(string name, string columns, Func<T, object?[]> cells) =>
        new(name, $"line, area, {columns}", reading => reading.Records.Cast<T>().Select(cells));

    private static object?[] Cells(params object?[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = values[i] switch
            {
                null => null,
                int number => (long)number,
                bool yes => yes ? 1L : 0L,

                // Adding zero turns −0 into 0, as SQLite would.
                double number => number + 0.0,
                DateOnly day => StoredText.Of(day),
                var other => other.ToString(),
            };
        }

        return values;
    }
}
