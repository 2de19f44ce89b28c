using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Reading;

public enum DateOrder
{
    DayFirst,
    MonthFirst,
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

    [Description("What a month without rows means. Default: zero in a line list or DHIS2 export, unknown in a table of totals.")]
    public Absent? Absent { get; init; }
}
