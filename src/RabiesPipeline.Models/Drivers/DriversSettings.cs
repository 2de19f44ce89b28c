using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Drivers;

/// <summary>The <c>drivers</c> settings of a site.</summary>
public sealed record DriversSettings : IValidatableObject
{
    [Description(
        "Choices for single columns of the drivers table. "
            + "Those listed enter the model first, in this order; the others follow."
    )]
    public IReadOnlyList<DriverColumn> Columns { get; init; } = [];

    [Description(
        "A column with no lag of its own takes the best from 0 to this many months, and its interval is "
            + "widened for the choice. Default 2."
    )]
    [Range(0, 12)]
    public int LongestLag { get; init; } = DriversAssumptions.LongestLag;

    [Description("The lag of the share of dogs immune and of the dogs vaccinated, in months. Default 1.")]
    [Range(0, 24)]
    public int VaccinationLag { get; init; } = DriversAssumptions.VaccinationLag;

    [Description("Whether the model has a yearly wave. Default true.")]
    public bool Season { get; init; } = true;

    [Description("Whether the model has a steady rise or fall over the years. Default true.")]
    public bool Trend { get; init; } = true;

    [Description(
        "A month with this many cases or more is known only to have had at least this many, as when "
            + "the laboratory is full."
    )]
    [Range(1, 1_000_000)]
    public int? CensorAbove { get; init; }

    [Description("A month with this many cases or fewer is known only to have had at most this many.")]
    [Range(0, 1_000_000)]
    public int? CensorBelow { get; init; }

    internal bool HasLimit => CensorAbove is not null || CensorBelow is not null;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (CensorBelow >= CensorAbove)
        {
            yield return new($"it must be below \"censorAbove\" ({CensorAbove}).", [nameof(CensorBelow)]);
        }

        foreach (
            var (number, column) in Columns
                .Index()
                .Where(entry => Columns.Take(entry.Index).Any(earlier => earlier.IsFor(entry.Item.Name)))
        )
        {
            yield return new($"\"{column.Name}\" is listed twice. Keep one entry.", [$"columns[{number}].name"]);
        }
    }
}

/// <summary>How one column of the drivers table enters the regressions.</summary>
public sealed record DriverColumn
{
    [Description("The column's header.")]
    [Required]
    public required string Name { get; init; }

    [Description("Cases are held against the column's value this many months earlier. Default: chosen from the data.")]
    [Range(0, 24)]
    public int? Lag { get; init; }

    [Description(
        "The step for which the ratio is given, such as 100. Default: a round number near the column's usual swing."
    )]
    [Range(1e-9, 1e12)]
    public double? Per { get; init; }

    [Description("What the column counts, such as \"dogs\" or \"mm\", to follow the step in the bulletin.")]
    public string? Unit { get; init; }

    [Description("False keeps the column out of the regressions. Default true.")]
    public bool Use { get; init; } = true;

    internal bool IsFor(string header) => string.Equals(Name.Trim(), header.Trim(), StringComparison.OrdinalIgnoreCase);
}
