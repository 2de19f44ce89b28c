using Dapper;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Erasing;

/// <summary>The bytes of one or more stored versions, with each way in which they were read.</summary>
internal sealed record StoredTable(HashedFile File, IReadOnlyList<StoredReading> Readings)
{
    public IReadOnlyList<ReadAs> Ways =>
        [.. Readings.Select(reading => new ReadAs(reading.Source, reading.Context)).DistinctBy(StoredJson.Write)];
}

/// <summary>
/// A store or a backup of one, as an erasure sees it. An older format is kept, so that the version that wrote it can
/// still open it. It has no place for a second hash, so there an erased file takes the hash of what is left.
/// </summary>
internal sealed class StoreCopy(SiteStore store)
{
    private const string Withheld = "The reason for this refusal was erased, since it may have quoted the file.";

    private readonly bool hasRecord = Has(store, "erasure");
    private readonly bool hasPieces = Has(store, "piece");

    /// <summary>The same in every copy of a store, whatever its name. Null where there is no run.</summary>
    public string? FirstRun =>
        Has(store, "run")
            ? store.Connection.ExecuteScalar<string?>(
                "SELECT site || started_at || settings_sha256 FROM run ORDER BY id LIMIT 1"
            )
            : null;

    public IReadOnlyList<StoredTable> Tables() =>
        [
            .. store
                .Files.All()
                .GroupBy(version => version.File.Sha256)
                .Select(same => new StoredTable(
                    same.Last().File,
                    [.. same.SelectMany(version => new Readings(store.Connection).Of(version.Id))]
                ))
                .Where(table =>
                    !table.Readings.Any(reading => reading is { Refused: false, Source.Kind: SourceKind.Boundaries })
                ),
        ];

    /// <summary>Null where the bytes no longer match their hash.</summary>
    public SourceFile? Load(HashedFile file)
    {
        var bytes = hasPieces
            ? store.Contents.Find(file.Sha256)
            : store.Connection.ExecuteScalar<byte[]?>(
                "SELECT bytes FROM content WHERE sha256 = @Sha256",
                new { file.Sha256 }
            );
        var hash = hasRecord ? store.Erasures.HashesOf(file.Sha256)[^1] : file.Sha256;
        return bytes is not null && Sha256.Of(bytes) == hash ? new(file.Name, bytes) : null;
    }

    /// <summary>Changes all or nothing, then writes the file anew so that no free page keeps a value.</summary>
    public void Erase(IEnumerable<ErasedColumn> columns, IEnumerable<(StoredTable Table, byte[] Kept)> tables)
    {
        var connection = store.Connection;
        connection.Execute("PRAGMA secure_delete = ON");
        using (var transaction = connection.BeginTransaction())
        {
            foreach (var (table, kept) in tables)
            {
                Replace(table.File.Sha256, kept);
                table.Readings.ToList().ForEach(RemoveQuotations);
            }

            if (hasPieces)
            {
                connection.Execute(
                    "DELETE FROM checkpoint; DELETE FROM piece WHERE id NOT IN (SELECT piece_id FROM content_piece)"
                );
            }

            foreach (var column in hasRecord ? columns : [])
            {
                store.Erasures.Add(column);
            }

            transaction.Commit();
        }

        connection.Execute("VACUUM");
    }

    private static bool Has(SiteStore store, string table) =>
        store.Connection.ExecuteScalar<bool>("SELECT count(*) FROM sqlite_schema WHERE name = @table", new { table });

    private void Replace(string sha256, byte[] kept)
    {
        if (hasRecord)
        {
            store.Contents.Keep(sha256, kept);
            return;
        }

        store.Connection.Execute(
            $"""
            UPDATE file_version SET sha256 = @now WHERE sha256 = @sha256;
            {(hasPieces ? "DELETE FROM content_piece WHERE sha256 = @sha256;" : "")}
            DELETE FROM content WHERE sha256 = @sha256
            """,
            new { sha256, now = store.Contents.Add(kept) }
        );
    }

    private void RemoveQuotations(StoredReading reading)
    {
        var connection = store.Connection;
        new Readings(connection).RemoveQuotedRows(reading);
        if (
            connection.ExecuteScalar<string?>("SELECT refusal FROM reading WHERE id = @Id", new { reading.Id })
            is not { } refusal
        )
        {
            return;
        }

        // A run notes the refusal of a version that once counted.
        connection.Execute(
            """
            UPDATE reading SET refusal = @Withheld WHERE id = @Id;
            UPDATE run SET inbox_json = replace(inbox_json, @quoted, json_quote(@Withheld)) WHERE instr(inbox_json, @quoted)
            """,
            new
            {
                reading.Id,
                Withheld,
                quoted = StoredJson.Write(refusal),
            }
        );
    }
}
