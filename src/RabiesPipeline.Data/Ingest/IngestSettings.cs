using RabiesPipeline.Data.Fetching.Http;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Ingest;

/// <summary>What a site's settings and the clock say about reading its inbox.</summary>
/// <param name="Zone">Turns the files' time stamps into days.</param>
public sealed record IngestSettings(
    IReadOnlyList<SourceSettings> Sources,
    ReadingContext Context,
    TimeZoneInfo Zone,
    MergeSettings Merge
)
{
    /// <summary>How long a run waits for files that are still being written.</summary>
    internal TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    internal Network Network { get; init; } = new();
}
