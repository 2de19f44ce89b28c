using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// The versions that this machine could not take in. A process that the system kills cannot say why, so the largest new
/// version is suspected. One death may be a power cut; after two, or a plain lack of memory, the version is refused.
/// </summary>
internal sealed class Overloads(SqliteConnection connection)
{
    // No smaller file needs more memory than the models do.
    private const long SmallestSuspect = 5 * ReadingLimits.Megabyte;

    public static Refusal RefusalOf(string name) =>
        new(
            new("reading.refused.tooLarge"),
            $"{name}: runs died or ran out of memory while taking it in, so it was left out. Split it, for example by "
                + "year. To have it tried again, give the run more memory and save the file anew on a later day."
        );

    /// <summary>A later arrival starts the count afresh.</summary>
    public bool Refuses(FileVersion version) =>
        connection.ExecuteScalar<bool>(
            "SELECT total(1 + out_of_memory) >= 2 FROM overload WHERE file_version_id = @Id AND saved_on = @savedOn",
            new { version.Id, savedOn = StoredText.Of(version.Arrival.SavedOn) }
        );

    /// <returns>False where no version can be the cause.</returns>
    public bool Note(bool outOfMemory, DateTimeOffset at)
    {
        var used = connection
            .Query<long>("SELECT DISTINCT file_version_id FROM run_input JOIN reading ON reading.id = reading_id")
            .ToHashSet();
        var contents = new ContentTable(connection);
        var suspect = new FileVersions(connection)
            .All()
            .Where(version => !version.Withdrawn && !used.Contains(version.Id) && !Refuses(version))
            .Select(version => (Version: version, Length: contents.LengthOf(version.File.Sha256)))
            .Where(one => one.Length >= SmallestSuspect)
            .OrderBy(one => one.Length)
            .Select(one => one.Version)
            .LastOrDefault();
        return suspect is not null
            && connection.Execute(
                "INSERT INTO overload (file_version_id, saved_on, out_of_memory, at) VALUES (@Id, @savedOn, @outOfMemory, @at)",
                new
                {
                    suspect.Id,
                    savedOn = StoredText.Of(suspect.Arrival.SavedOn),
                    outOfMemory,
                    at = StoredText.Of(at),
                }
            ) > 0;
    }
}
