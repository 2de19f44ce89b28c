namespace RabiesPipeline.Data.Reading;

/// <summary>A file's bytes, from the inbox or from the store.</summary>
/// <param name="Name">Its path within the inbox, with forward slashes.</param>
public sealed record SourceFile(string Name, byte[] Bytes)
{
    /// <summary>The files that belong to it: a shapefile's .dbf, .shx, .prj and .cpg.</summary>
    public IReadOnlyList<SourceFile> Companions { get; init; } = [];
}
