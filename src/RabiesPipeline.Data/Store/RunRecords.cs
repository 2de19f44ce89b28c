using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Store;

/// <summary>One step as it is stored.</summary>
/// <param name="Json">The result of a step that is done; otherwise its reason, a <see cref="Notice"/>.</param>
/// <param name="Error">What went wrong in a failed step, for the operator.</param>
public sealed record StepRecord(
    string Name,
    StepStatus Status,
    string Json,
    string? Error,
    string InputSha256,
    string ResultSha256,
    long Milliseconds
);

/// <summary>Which month was run, when, and by what.</summary>
public sealed record RunHeader(
    string Site,
    Month Month,
    int Revision,
    DateTimeOffset StartedAt,
    string Version,
    string Platform,
    long Seed
);

/// <summary>A finished run, ready to be stored.</summary>
public sealed record NewRun(
    RunHeader Header,
    byte[] Settings,
    byte[]? Logo,
    RunInputs Inputs,
    IReadOnlyList<StepRecord> Steps,
    IReadOnlyList<OutputFile> Outputs
)
{
    internal RunOrigin? Origin { get; init; }
}

/// <summary>A run in the store. Later runs have higher ids.</summary>
/// <param name="PublishedAt">Null until all its files have reached the reports folder.</param>
public sealed record StoredRun(
    long Id,
    RunHeader Header,
    string SettingsSha256,
    string? LogoSha256,
    DateTimeOffset? PublishedAt
);
