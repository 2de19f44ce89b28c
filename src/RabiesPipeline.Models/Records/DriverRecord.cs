using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>One driver's value in one month: a cell of a drivers table. A blank cell gives no record.</summary>
public sealed record DriverRecord : SourceRecord
{
    public required Month Month { get; init; }

    /// <summary>The column's header, or the name that <c>columns</c> gives it.</summary>
    public required string Name { get; init; }

    public required double Value { get; init; }
}
