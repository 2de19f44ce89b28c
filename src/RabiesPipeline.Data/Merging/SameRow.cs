using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>
/// Two rows are the same when all that was read from them is equal, wherever they stand in their files.
/// </summary>
internal sealed class SameRow : IEqualityComparer<SourceRecord>
{
    public static SameRow Instance { get; } = new();

    public bool Equals(SourceRecord? x, SourceRecord? y) =>
        x is not null && y is not null && x == y with { Line = x.Line };

    public int GetHashCode(SourceRecord obj) => (obj with { Line = 0 }).GetHashCode();
}
