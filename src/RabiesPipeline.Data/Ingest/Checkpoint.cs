using System.IO.Compression;
using System.Text;
using Dapper;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Ingest;

/// <summary>Where a run's merging ended, and how each version was treated on the way there.</summary>
internal sealed record Checkpoint(IReadOnlyList<ReviewedVersion> Versions, SiteMerger Merger)
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Null where there is none, it is damaged, or another build or other aliases made it.</summary>
    public static Checkpoint? Load(SiteStore store, MergeSettings settings)
    {
        var (sha256, bytes) = store.Connection.QuerySingleOrDefault<(string?, byte[]?)>(
            "SELECT sha256, bytes FROM checkpoint WHERE basis = @basis",
            new { basis = Basis(settings) }
        );
        if (bytes is null || Sha256.Of(bytes) != sha256)
        {
            return null;
        }

        using var reader = new BinaryReader(
            new BufferedStream(new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress), BufferBytes)
        );
        return new(StoredJson.Read<List<ReviewedVersion>>(reader.ReadString()), SiteMerger.Load(reader, settings));
    }

    public void Save(SiteStore store, MergeSettings settings)
    {
        using var packed = new MemoryStream();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new BrotliStream(packed, CompressionLevel.Fastest), BufferBytes),
                Encoding.UTF8
            )
        )
        {
            writer.Write(StoredJson.Write(Versions));
            Merger.Save(writer);
        }

        var bytes = packed.ToArray();
        store.Connection.Execute(
            "INSERT OR REPLACE INTO checkpoint (id, basis, sha256, bytes) VALUES (1, @basis, @sha256, @bytes)",
            new
            {
                basis = Basis(settings),
                sha256 = Sha256.Of(bytes),
                bytes,
            }
        );
    }

    // A module's id changes with any change to its code or its vocabulary, even under the same version number.
    private static string Basis(MergeSettings settings) =>
        Sha256.OfJson(
            new
            {
                Reader = typeof(Checkpoint).Module.ModuleVersionId,
                Records = typeof(SourceRecord).Module.ModuleVersionId,
                Runtime = Environment.Version,
                settings.AreaAliases,
            }
        );
}
