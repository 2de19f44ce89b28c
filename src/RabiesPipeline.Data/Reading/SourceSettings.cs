using System.ComponentModel;
using System.Text.Json.Serialization;
using RabiesPipeline.Data.Fetching;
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
    /// <summary>The name of every fetched file starts so.</summary>
    internal const string FetchedFolder = "fetched/";

    private readonly string? files;

    [Description("What the files hold.")]
    public required SourceKind Kind { get; init; }

    [Description("A file name in inbox/, or a pattern such as cases*.xlsx.")]
    public required string Files
    {
        get => files ?? (Url is null ? "" : FetchedFolder + (Name ?? Kind.ToString().ToLowerInvariant()));
        init => files = value;
    }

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

    [Description("In place of files: the address of a file, or of a DHIS2, KoboToolbox or ODK Central server.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? Url { get; init; }

    [Description("The environment variable that holds the token or password. Its name starts with RABIES_SECRET_.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? Secret { get; init; }

    [Description("What is fetched is stored as fetched/NAME. Default: the kind.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? Name { get; init; }

    [Description("What to fetch, where the url is a DHIS2 server.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal Dhis2Settings? Dhis2 { get; init; }

    [Description("What to fetch, where the url is a KoboToolbox server.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal KoboSettings? Kobo { get; init; }

    [Description("What to fetch, where the url is an ODK Central server.")]
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal OdkSettings? Odk { get; init; }

    internal bool NamesFiles => files is not null;

    internal bool IsForm => Kobo is not null || Odk is not null;

    /// <summary>Each version is all that a service holds, so a row that it lacks was deleted.</summary>
    internal bool IsWholeRecord => IsForm || Dhis2 is not null;
}
