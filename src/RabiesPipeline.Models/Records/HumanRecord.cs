using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>People exposed to rabies, and people who died of it, in a month.</summary>
public sealed record HumanRecord : SourceRecord
{
    public required Month Month { get; init; }

    public int? Exposures { get; init; }

    public int? Deaths { get; init; }
}
