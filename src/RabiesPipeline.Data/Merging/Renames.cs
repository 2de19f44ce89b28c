using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>Knows a list by its rows when it comes under a new name.</summary>
internal static class Renames
{
    private const int FewestShared = 2;
    private const int FewestInExtract = 5;

    /// <summary>
    /// The name of the file that this one repeats. Null where there is none.
    /// </summary>
    /// <param name="gone">The newest rows of each file of the same source that has left the inbox.</param>
    public static string? FormerName(VersionRows version, IEnumerable<VersionRows> gone) =>
        (
            from old in gone
            where old.Span?.First <= version.Span?.Last && version.Span?.First <= old.Span?.Last
            where Repeats(old, version)
            orderby SharedRows(old, version) descending, old.Order descending
            select old.File
        ).FirstOrDefault();

    /// <summary>Whether the two share half of the old rows, or else most of the new ones.</summary>
    public static bool Repeats(VersionRows old, VersionRows version) =>
        old.Span is not null
        && SharedRows(old, version) is var shared
        && (
            (shared >= FewestShared && 2 * shared >= old.Rows.Count)
            || (shared >= FewestInExtract && 2 * shared > version.Rows.Count)
        );

    /// <summary>
    /// Rows are compared by day, number, area and id alone, so that a column that was added or dropped hides no match.
    /// </summary>
    public static int SharedRows(VersionRows one, VersionRows other)
    {
        bool InBoth(Func<SourceRecord, bool> has) => one.Rows.Any(has) && other.Rows.Any(has);
        var byArea = InBoth(row => row.Area is not null);
        var byId = InBoth(row => row is CaseRecord { Id: not null });
        (DateOnly?, int?, string?, string?) Key(SourceRecord row) =>
            (
                row.Day(),
                (row as CaseRecord)?.Count ?? (row as CampaignRecord)?.Dogs,
                byArea ? row.Area : null,
                byId ? (row as CaseRecord)?.Id : null
            );

        var copies = one.Rows.CountBy(Key).ToDictionary();
        return other.Rows.CountBy(Key).Sum(row => Math.Min(row.Value, copies.GetValueOrDefault(row.Key)));
    }
}
