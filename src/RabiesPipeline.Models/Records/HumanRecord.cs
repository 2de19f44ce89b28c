using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Records;

/// <summary>People exposed to rabies, and people who died of it, in a month.</summary>
public sealed record HumanRecord : SourceRecord
{
    public required Month Month { get; init; }

    public int? Exposures { get; init; }

    public int? Deaths { get; init; }

    /// <summary>Set by a register of bite patients. The store's table of rows does not hold it.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal BiteCounts? Bites { get; init; }
}
