using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Data.Merging;

/// <summary>One version of a file, read with one source's settings.</summary>
internal sealed record ReadFile(
    string Name,
    SourceSettings Source,
    int SourceNumber,
    Arrival Arrival,
    bool InInbox,
    FileReading Reading
)
{
    /// <summary>The file that this one continues under a new name.</summary>
    public string? FormerName { get; init; }

    /// <summary>A held version is merged as a refused one is.</summary>
    public ReadFile After(VersionDecision? decision) =>
        this with
        {
            FormerName = decision?.FormerName,
            Reading = decision?.Hold is { } hold ? new() { Refusal = hold } : Reading,
        };

    public static ReadFile Of(RunInput input, FileReading reading) =>
        new(
            input.Version.File.Name,
            input.Reading.Source,
            input.SourceNumber,
            input.Version.Arrival,
            input.InInbox,
            reading
        );
}
