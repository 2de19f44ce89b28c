using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

public enum Species
{
    /// <summary>A dog, or an animal in a file that names no species.</summary>
    Dog,
    Other,
}

public enum TestResult
{
    NotGiven,
    Positive,
    Negative,

    /// <summary>Pending, inconclusive or unfit for testing: neither a case nor a negative.</summary>
    Undecided,
}

public enum Sex
{
    Male,
    Female,
}

/// <summary>The field that placed an animal in its month, from the most to the least direct.</summary>
public enum DatedBy
{
    Onset,
    Died,
    Reported,
    Date,
    Bitten,
    Month,
}

/// <summary>An animal, or <see cref="Count"/> of them.</summary>
public sealed record CaseRecord : SourceRecord
{
    public string? Id { get; init; }

    public required Month Month { get; init; }

    public DatedBy DatedBy { get; init; }

    /// <summary>
    /// 1 in a line list. Null is a blank cell in a table of totals: that month, in that area, is not reported.
    /// </summary>
    public int? Count { get; init; } = 1;

    public Species Species { get; init; }

    public TestResult Result { get; init; }

    public DateOnly? Onset { get; init; }

    public DateOnly? Died { get; init; }

    public DateOnly? Reported { get; init; }

    public DateOnly? Bitten { get; init; }

    public DateOnly? Date { get; init; }

    /// <summary>The file's <c>illFor</c>, converted to days. Null where its unit is missing.</summary>
    public double? IllForDays { get; init; }

    public int? DogsBitten { get; init; }

    public Sex? Sex { get; init; }

    public bool? Owned { get; init; }

    public bool? Vaccinated { get; init; }

    /// <summary>A case is a dog whose result is positive or not given.</summary>
    [JsonIgnore]
    public bool IsCase => Species == Species.Dog && Result is TestResult.Positive or TestResult.NotGiven;
}
