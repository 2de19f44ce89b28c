using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Merging;

/// <summary>How the newest version of a file was read, in full, for the operator.</summary>
/// <param name="Reading">Without its records, of which there were <paramref name="Rows"/>.</param>
public sealed record FileReport(string File, SourceKind Kind, int Rows, FileReading Reading);

/// <summary>A site's data, with what the bulletin and the operator should know about it.</summary>
public sealed record MergedSite(SiteData Data, DataQuality Quality, IReadOnlyList<FileReport> Files);
