namespace RabiesPipeline.Data.Store;

/// <summary>A file's name with the hash of its bytes.</summary>
public sealed record HashedFile(string Name, string Sha256);

/// <summary>
/// When a file was last saved, by its own time stamp, and when a run found it so. Both are days in the site's time
/// zone.
/// </summary>
public sealed record Arrival(DateOnly SavedOn, DateOnly SeenOn)
{
    /// <summary>The time stamp of a blank template, by which it is known until somebody saves it.</summary>
    public static DateTime OfTemplates { get; } = new(2000, 6, 15, 0, 0, 0, DateTimeKind.Utc);
}

/// <summary>One state of a file of the inbox. Later versions have higher ids.</summary>
/// <param name="Arrival">The latest one.</param>
public sealed record FileVersion(
    long Id,
    HashedFile File,
    IReadOnlyList<HashedFile> Companions,
    Arrival Arrival,
    bool Withdrawn
);
