using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

/// <summary>The fields of each kind of source, as <c>columns</c> names them.</summary>
public static class SourceFields
{
    /// <summary>In a source of drivers, any other name in <c>columns</c> renames a number column.</summary>
    public static IReadOnlyList<string> Of(SourceKind kind) => [.. FieldsOf(kind).Select(Name)];

    internal static string Name(this Field field) => Names[(int)field];

    /// <summary>A field in the words of a question.</summary>
    internal static string Meaning(this Field field) =>
        field switch
        {
            Field.Count => "the number of cases",
            Field.Dogs or Field.People or Field.Exposures or Field.Deaths or Field.Negatives =>
                $"the number of {field.Name()}",
            Field.Onset => "the date of the first signs",
            Field.Died => "the date of death",
            Field.Reported => "the date of the report",
            Field.Bitten => "the date of the bite",
            Field.AgeYears => "the age in years",
            _ => $"the {field.Name()}",
        };

    internal static Field[] FieldsOf(SourceKind kind) =>
        kind switch
        {
            SourceKind.Cases =>
            [
                Field.Id,
                Field.Area,
                Field.Species,
                Field.Result,
                Field.Onset,
                Field.Died,
                Field.Reported,
                Field.Bitten,
                Field.Date,
                Field.Month,
                Field.Year,
                Field.Count,
                Field.IllFor,
                Field.IllForUnit,
                Field.DogsBitten,
                Field.Sex,
                Field.Owned,
                Field.Vaccinated,
                Field.Negatives,
                Field.Week,
            ],
            SourceKind.Campaigns =>
            [
                Field.Area,
                Field.Date,
                Field.Start,
                Field.End,
                Field.Month,
                Field.Year,
                Field.Species,
                Field.Dogs,
                Field.Coverage,
                Field.Week,
            ],
            SourceKind.Survey =>
            [
                Field.Date,
                Field.Area,
                Field.Species,
                Field.AgeYears,
                Field.AgeMonths,
                Field.AgeUnit,
                Field.Sex,
                Field.Dogs,
                Field.Vaccinated,
                Field.VaccinatedOn,
                Field.Roaming,
            ],
            SourceKind.Population => [Field.Year, Field.Area, Field.Species, Field.Dogs, Field.People],
            SourceKind.Drivers => [Field.Month, Field.Year, Field.Area],
            SourceKind.Humans =>
            [
                Field.Month,
                Field.Year,
                Field.Area,
                Field.Exposures,
                Field.Deaths,
                Field.Week,
                Field.Species,
                Field.Risk,
                Field.Category,
            ],
            _ => [Field.Area],
        };

    /// <summary>A kind's fields, and the columns of a table that has one value to a row.</summary>
    internal static Field[] SoughtIn(SourceKind kind) =>
        kind is SourceKind.Survey or SourceKind.Boundaries
            ? FieldsOf(kind)
            : [.. FieldsOf(kind), Field.Value, Field.Measure, Field.Deleted];

    internal static bool IsDay(this Field field) =>
        field
            is Field.Onset
                or Field.Died
                or Field.Reported
                or Field.Bitten
                or Field.Date
                or Field.Start
                or Field.End
                or Field.VaccinatedOn;

    internal static bool IsTime(this Field field) => field.IsDay() || field is Field.Month or Field.Year or Field.Week;

    /// <summary>Whether it counts animals or people.</summary>
    internal static bool IsQuantity(this Field field) =>
        field
            is Field.Count
                or Field.Negatives
                or Field.Dogs
                or Field.DogsBitten
                or Field.People
                or Field.Exposures
                or Field.Deaths
                or Field.Value;

    /// <summary>Whether it can be the figure that a table is about.</summary>
    internal static bool IsFigure(this Field field) =>
        field is not Field.DogsBitten && (field.IsQuantity() || field == Field.Coverage);

    internal static bool IsNumber(this Field field) =>
        field.IsQuantity() || field is Field.Coverage or Field.IllFor or Field.AgeYears or Field.AgeMonths;

    private static string[] Names { get; } =
    [.. Enum.GetNames<Field>().Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName)];
}
