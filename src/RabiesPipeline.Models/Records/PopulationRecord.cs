namespace RabiesPipeline.Models.Records;

/// <summary>An area in a year, or the whole site where the row names no area.</summary>
public sealed record PopulationRecord : SourceRecord
{
    public required int Year { get; init; }

    public double? Dogs { get; init; }

    public double? People { get; init; }
}
