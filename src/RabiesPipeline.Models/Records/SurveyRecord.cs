namespace RabiesPipeline.Models.Records;

public enum Roaming
{
    Confined,
    FreeRoaming,
    Stray,
}

/// <summary>A dog, or a household with <see cref="Dogs"/> of them.</summary>
public sealed record SurveyRecord : SourceRecord
{
    public DateOnly? Date { get; init; }

    /// <summary>1 where the row is a dog. A household can have 0.</summary>
    public int Dogs { get; init; } = 1;

    /// <summary>From <c>ageYears</c> and <c>ageMonths</c>, at 365.25 days a year and 30.4375 a month.</summary>
    public double? AgeDays { get; init; }

    public Sex? Sex { get; init; }

    /// <summary>How many of the row's dogs are vaccinated.</summary>
    public int? Vaccinated { get; init; }

    public DateOnly? VaccinatedOn { get; init; }

    public Roaming? Roaming { get; init; }
}
