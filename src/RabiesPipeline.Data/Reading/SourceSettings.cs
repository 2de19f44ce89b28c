using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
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
}
