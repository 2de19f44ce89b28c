using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>Bytes kept under their own hash.</summary>
public sealed class ContentTable
{
    private readonly SqliteConnection connection;

    internal ContentTable(SqliteConnection connection) => this.connection = connection;

    /// <summary>The plain bytes as they are now, unchecked. Null where they are gone.</summary>
    public byte[]? Find(string sha256) =>
        connection.ExecuteScalar<byte[]?>("SELECT bytes FROM content WHERE sha256 = @sha256", new { sha256 })
            is var bytes
        && bytes is []
            ? new Pieces(connection).Join(sha256)
            : bytes;

    /// <summary>Whether the bytes are there and still match their hash.</summary>
    public bool IsIntact(string sha256) => Find(sha256) is { } bytes && Matches(bytes, sha256);

    /// <summary>The bytes, checked against their hash so that nothing is ever computed from an altered file.</summary>
    /// <param name="name">What to call them in the error.</param>
    public byte[] Get(string sha256, string name) =>
        Find(sha256) is { } bytes && Matches(bytes, sha256)
            ? bytes
            : throw new StoreException(
                $"The stored copy of {name} in {connection.DataSource} was altered: it no longer matches its hash {sha256}. "
                    + "Put the newest backup of the store in its place."
            );

    internal string Add(byte[] bytes)
    {
        var sha256 = Sha256.Of(bytes);
        connection.Execute(
            "INSERT OR IGNORE INTO content (sha256, bytes) VALUES (@sha256, @bytes)",
            new { sha256, bytes }
        );
        return sha256;
    }

    /// <summary>For a source file, whose next version will repeat most of it.</summary>
    internal string AddInPieces(byte[] bytes)
    {
        if (bytes.Length < Pieces.SmallestFile)
        {
            return Add(bytes);
        }

        var sha256 = Sha256.Of(bytes);
        if (
            connection.Execute("INSERT OR IGNORE INTO content (sha256, bytes) VALUES (@sha256, x'')", new { sha256 })
            > 0
        )
        {
            new Pieces(connection).Add(sha256, bytes);
        }

        return sha256;
    }

    internal long LengthOf(string sha256) =>
        connection.ExecuteScalar<long>(
            """
            SELECT length(bytes) + (SELECT coalesce(sum(length), 0) FROM content_piece JOIN piece ON id = piece_id
                                    WHERE content_piece.sha256 = @sha256)
            FROM content WHERE sha256 = @sha256
            """,
            new { sha256 }
        );

    /// <summary>Puts what an erasure left of a file under the hash of the whole.</summary>
    internal void Keep(string sha256, byte[] kept)
    {
        var inPieces = kept.Length >= Pieces.SmallestFile;
        connection.Execute(
            """
            INSERT INTO content (sha256, bytes) VALUES (@sha256, @bytes) ON CONFLICT DO UPDATE SET bytes = @bytes;
            DELETE FROM content_piece WHERE sha256 = @sha256;
            INSERT INTO erased_content (sha256, kept_sha256) VALUES (@sha256, @now)
            """,
            new
            {
                sha256,
                bytes = inPieces ? [] : kept,
                now = Sha256.Of(kept),
            }
        );
        if (inPieces)
        {
            new Pieces(connection).Add(sha256, kept);
        }
    }

    private bool Matches(byte[] bytes, string sha256) =>
        Sha256.Of(bytes) is var hash && (hash == sha256 || hash == new Erasures(connection).HashesOf(sha256)[^1]);
}
