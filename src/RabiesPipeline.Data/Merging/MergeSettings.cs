using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Merging;

/// <summary>The months to keep, and the other names of areas.</summary>
/// <param name="From">The first month under surveillance. Default: the first in the case files.</param>
/// <param name="Through">
/// The run month. Null keeps everything, and counts cases up to the last month in the files.
/// </param>
public sealed record MergeSettings(Month? From, Month? Through)
{
    /// <summary>From an area's other name to its own.</summary>
    public IReadOnlyDictionary<string, string> AreaAliases { get; init; } = new Dictionary<string, string>();
}
