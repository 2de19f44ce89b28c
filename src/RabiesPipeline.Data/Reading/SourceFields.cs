using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>The fields of each kind of source, as <c>columns</c> names them.</summary>
public static class SourceFields
{
    /// <summary>In a source of drivers, any other name in <c>columns</c> renames a number column.</summary>
    public static IReadOnlyList<string> Of(SourceKind kind) => [.. FieldsOf(kind).Select(Name)];

    internal static string Name(this Field field) => Names[(int)field];

    internal static Field[] FieldsOf(SourceKind kind) => kind switch
    {
        SourceKind.Cases =>
        [
            Field.Id, Field.Area, Field.Species, Field.Result, Field.Onset, Field.Died, Field.Reported, Field.Bitten, Field.Date,
            Field.Month, Field.Year, Field.Count, Field.IllFor, Field.IllForUnit, Field.DogsBitten, Field.Sex, Field.Owned, Field.Vaccinated,
        ],
        SourceKind.Campaigns => [Field.Area, Field.Date, Field.Start, Field.End, Field.Month, Field.Year, Field.Dogs, Field.Coverage],
        SourceKind.Survey =>
        [
            Field.Date, Field.Area, Field.AgeYears, Field.AgeMonths, Field.Sex, Field.Dogs, Field.Vaccinated, Field.VaccinatedOn, Field.Roaming,
        ],
        SourceKind.Population => [Field.Year, Field.Area, Field.Dogs, Field.People],
        SourceKind.Drivers => [Field.Month, Field.Year, Field.Area],
        SourceKind.Humans => [Field.Month, Field.Year, Field.Area, Field.Exposures, Field.Deaths],
        _ => [Field.Area],
    };

    private static string[] Names { get; } = [.. Enum.GetNames<Field>().Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName)];
}
