using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// Keeps a large file as packed pieces, each stored once. The bytes themselves decide where a piece ends, so a row that
/// is added or changed alters only the piece that holds it.
/// </summary>
internal sealed class Pieces(SqliteConnection connection)
{
    /// <summary>A smaller file is kept as it is.</summary>
    public const int SmallestFile = 1 << 16;

    private const int Shortest = 1 << 12;
    private const int Longest = 1 << 16;

    // A piece ends where this many leading bits of the rolling hash are zero: after 8 KB more, on average.
    private const int ZeroBits = 13;

    public void Add(string sha256, byte[] bytes)
    {
        for (int start = 0, position = 0; start < bytes.Length; position++)
        {
            var piece = bytes.AsSpan(start, LengthOfFirst(bytes.AsSpan(start)));
            var hash = Sha256.Of(piece);
            var id = connection.ExecuteScalar<long?>("SELECT id FROM piece WHERE sha256 = @hash", new { hash })
                ?? connection.ExecuteScalar<long>(
                    "INSERT INTO piece (sha256, length, packed) VALUES (@hash, @Length, @packed) RETURNING id",
                    new
                    {
                        hash,
                        piece.Length,
                        packed = Pack(piece),
                    }
                );
            connection.Execute(
                "INSERT INTO content_piece (sha256, position, piece_id) VALUES (@sha256, @position, @id)",
                new
                {
                    sha256,
                    position,
                    id,
                }
            );
            start += piece.Length;
        }
    }

    /// <summary>Empty where the file has no pieces, and null where one cannot be unpacked.</summary>
    public byte[]? Join(string sha256)
    {
        using var whole = new MemoryStream();
        try
        {
            foreach (
                var packed in connection.Query<byte[]>(
                    "SELECT packed FROM content_piece JOIN piece ON id = piece_id WHERE content_piece.sha256 = @sha256 ORDER BY position",
                    new { sha256 }
                )
            )
            {
                using var piece = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
                piece.CopyTo(whole);
            }
        }
        catch (InvalidDataException)
        {
            return null;
        }

        return whole.ToArray();
    }

    // Each byte is shifted out of the hash after 64 more. The factor is 2⁶⁴ over the golden ratio.
    private static int LengthOfFirst(ReadOnlySpan<byte> bytes)
    {
        var most = Math.Min(bytes.Length, Longest);
        var hash = 0UL;
        for (var at = Shortest - 64; at < most; at++)
        {
            var spread = (bytes[at] + 1UL) * 0x9E3779B97F4A7C15;
            hash = (hash << 1) + (spread * (spread >> 32));
            if (at >= Shortest && hash >> (64 - ZeroBits) == 0)
            {
                return at + 1;
            }
        }

        return most;
    }

    private static byte[] Pack(ReadOnlySpan<byte> piece)
    {
        using var packed = new MemoryStream();
        using (var packer = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(piece);
        }

        return packed.ToArray();
    }
}
