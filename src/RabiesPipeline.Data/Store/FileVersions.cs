using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Store;

/// <summary>Every version of every file that was ever in the inbox.</summary>
public sealed class FileVersions
{
    private readonly SqliteConnection connection;

    internal FileVersions(SqliteConnection connection) => this.connection = connection;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<FileVersion> All()
    {
        var companions = connection
            .Query<(long Id, string Name, string Sha256)>(
                "SELECT file_version_id, name, sha256 FROM file_companion ORDER BY name"
            )
            .ToLookup(row => row.Id, row => new HashedFile(row.Name, row.Sha256));
        return
        [
            .. connection
                .Query<(long Id, string Name, string Sha256, string SavedOn, string SeenOn, bool? Withdrawn)>(
                    """
                    SELECT id, name, sha256, max(saved_on), seen_on,
                           (SELECT withdrawn FROM withdrawal WHERE file_version_id = file_version.id ORDER BY id DESC LIMIT 1)
                    FROM file_version JOIN arrival ON arrival.file_version_id = file_version.id
                    GROUP BY id ORDER BY id
                    """
                )
                .Select(row => new FileVersion(
                    row.Id,
                    new(row.Name, row.Sha256),
                    [.. companions[row.Id]],
                    new(StoredText.Day(row.SavedOn), StoredText.Day(row.SeenOn)),
                    row.Withdrawn == true
                )),
        ];
    }

    /// <summary>The version's bytes, checked against their hashes.</summary>
    public SourceFile Load(FileVersion version)
    {
        var contents = new ContentTable(connection);
        SourceFile Get(HashedFile file) => new(file.Name, contents.Get(file.Sha256, file.Name));
        return Get(version.File) with { Companions = [.. version.Companions.Select(Get)] };
    }

    /// <summary>Takes versions out of later runs, or puts them back. Earlier runs still rest on them.</summary>
    public void SetWithdrawn(IEnumerable<FileVersion> versions, bool withdrawn, string? reason, DateTimeOffset at)
    {
        using var transaction = connection.BeginTransaction();
        connection.Execute(
            "INSERT INTO withdrawal (file_version_id, withdrawn, reason, at) VALUES (@Id, @withdrawn, @reason, @at)",
            versions.Select(version => new
            {
                version.Id,
                withdrawn,
                reason,
                at = StoredText.Of(at),
            })
        );
        transaction.Commit();
    }

    /// <summary>
    /// Stores the file unless it equals <paramref name="newest"/>, the last version of that name, and notes a later
    /// arrival.
    /// </summary>
    /// <param name="kept">What an erasure leaves of the file. Null where that is all of it.</param>
    internal void Add(SourceFile file, Arrival arrival, FileVersion? newest, byte[]? kept = null)
    {
        var same = IsSame(file, newest);
        if (same && arrival.SavedOn <= newest!.Arrival.SavedOn)
        {
            return;
        }

        using var transaction = connection.BeginTransaction();
        var id = same ? newest!.Id : Insert(file, kept);
        connection.Execute(
            "INSERT INTO arrival (file_version_id, saved_on, seen_on) VALUES (@id, @savedOn, @seenOn)",
            new
            {
                id,
                savedOn = StoredText.Of(arrival.SavedOn),
                seenOn = StoredText.Of(arrival.SeenOn),
            }
        );
        transaction.Commit();
    }

    /// <summary>Whether a file is that version, as it was sent or as an erasure left it.</summary>
    internal bool IsSame(SourceFile file, FileVersion? version) =>
        version is not null
        && new Erasures(connection).HashesOf(version.File.Sha256).Contains(Sha256.Of(file.Bytes))
        && version
            .Companions.ToHashSet()
            .SetEquals(file.Companions.Select(companion => new HashedFile(companion.Name, Sha256.Of(companion.Bytes))));

    private long Insert(SourceFile file, byte[]? kept)
    {
        var contents = new ContentTable(connection);
        var sha256 = kept is null ? contents.AddInPieces(file.Bytes) : Sha256.Of(file.Bytes);
        if (kept is not null)
        {
            contents.Keep(sha256, kept);
        }

        var id = connection.ExecuteScalar<long>(
            "INSERT INTO file_version (name, sha256) VALUES (@Name, @sha256) RETURNING id",
            new { file.Name, sha256 }
        );
        foreach (var companion in file.Companions.OrderBy(companion => companion.Name, StringComparer.Ordinal))
        {
            connection.Execute(
                "INSERT INTO file_companion (file_version_id, name, sha256) VALUES (@id, @Name, @sha256)",
                new
                {
                    id,
                    companion.Name,
                    sha256 = contents.Add(companion.Bytes),
                }
            );
        }

        return id;
    }
}
