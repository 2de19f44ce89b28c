namespace RabiesPipeline.Models.Records;

/// <summary>A file to publish: the bulletin makes it, and the store keeps it.</summary>
public sealed record OutputFile(string Name, byte[] Bytes);
