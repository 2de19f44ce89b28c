using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>How a coverage without a percent sign is written.</summary>
public enum CoverageUnit
{
    /// <summary>From 0 to 1.</summary>
    Share,

    /// <summary>From 0 to 100.</summary>
    Percent,
}

/// <summary>What a month without rows means.</summary>
public enum Absent
{
    Zero,
    Unknown,
}

/// <summary>The calendar in which a file's dates are written.</summary>
public enum SourceCalendar
{
    Gregorian,
    Buddhist,
    Ethiopian,
    BikramSambat,
}

/// <summary>The first day of a numbered week.</summary>
public enum WeekStart
{
    Monday,
    Sunday,
}

/// <summary>What each row stands for, in a register without counts.</summary>
public enum RegisterEntry
{
    Vaccination,
    Exposure,
    Death,
}

/// <summary>One of a site's <c>sources</c>: which files hold a kind of record, and how to read them.</summary>
public sealed record SourceSettings
{
    [Description("What the files hold.")]
    public required SourceKind Kind { get; init; }

    [Description("A file name in inbox/, or a pattern such as cases*.xlsx.")]
    [Required]
    public required string Files { get; init; }

    [Description("The header of each field, or null for none. A field left out is found by its usual names.")]
    public IReadOnlyDictionary<string, string?> Columns { get; init; } = new Dictionary<string, string?>();

    [Description("Read only the rows in which each of these headers has this value.")]
    public IReadOnlyDictionary<string, string> Where { get; init; } = new Dictionary<string, string>();

    [Description("How to read a date such as 01/02/2024, where the column itself cannot tell.")]
    public DateOrder? DateOrder { get; init; }

    [Description(
        "What a month without rows means. Default: zero in a line list or DHIS2 export, unknown in a table of totals."
    )]
    public Absent? Absent { get; init; }

    [Description("How to read a number such as 1.234, where the column itself cannot tell.")]
    public DecimalMark? DecimalMark { get; init; }

    [Description("Whether a coverage without a percent sign runs to 1 or to 100, where the column itself cannot tell.")]
    public CoverageUnit? CoverageUnit { get; init; }

    [Description(
        "The sheet of a workbook to read, or a pattern such as 20* to read several. Default: found by its headers."
    )]
    public string? Sheet { get; init; }

    [Description("The code page of text that is not Unicode, such as windows-1251. Default: windows-1252.")]
    public string? Encoding { get; init; }

    // The keys below are stored only where they are set, so that a source without them keeps its stored form.
    [Description("Leave out the rows in which any of these headers has one of these values.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Exclude { get; init; }

    [Description("Headers of columns that say nothing about the counts. They are neither read nor questioned.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Ignore { get; init; }

    [Description("Areas that are the sum of other areas, and are left out. Default: found by their figures.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? TotalAreas { get; init; }

    [Description("The calendar of the dates. Default: gregorian, and a file with signs of another is refused.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SourceCalendar? Calendar { get; init; }

    [Description("The first day of numbered weeks. Default: monday, or sunday under a header such as MMWR week or SE.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WeekStart? WeekStart { get; init; }

    [Description("What each row stands for, in a register of campaigns or humans. Default: found by its headers.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RegisterEntry? EachRow { get; init; }
}
