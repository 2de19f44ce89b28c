using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Ingest;

/// <summary>What one reading of a version gave, without its rows.</summary>
/// <param name="Asked">The hash of the version, its arrival and the settings with which it was to be read.</param>
/// <param name="Gave">The hash of all that the merger takes from it, apart from its arrival.</param>
/// <param name="FitsSettings">False where today's settings refuse it, so that earlier ones may have been used.</param>
internal sealed record ReadingSummary(
    long Id,
    string Asked,
    string Gave,
    bool FitsSettings,
    bool InInbox,
    Refusal? Refusal
);

/// <summary>Which checks a version must pass.</summary>
/// <param name="IsJudged">By <see cref="Merging.Holds"/>.</param>
/// <param name="IsSettled">It has counted or was accepted, so it is not held for being cut short.</param>
internal sealed record Scrutiny(bool IsAdmitted, bool IsJudged, bool IsSettled)
{
    public bool AsksNoMoreThan(Scrutiny other) => (!IsJudged || other.IsJudged) && (IsSettled || !other.IsSettled);
}

/// <summary>What became of one version under one source, with all that this depended on.</summary>
internal sealed record ReviewedVersion(long VersionId, int SourceNumber, ReadingSummary Reading)
{
    /// <summary>The other files that it might have continued, and whether each was in the inbox.</summary>
    public IReadOnlyDictionary<string, bool> OthersInInbox { get; init; } = new Dictionary<string, bool>();

    /// <summary>
    /// The file whose rows it repeats. It is the <see cref="FormerName"/> unless too much would be lost.
    /// </summary>
    public string? Repeats { get; init; }

    public string? FormerName { get; init; }

    /// <summary>Null for a refused version.</summary>
    public Scrutiny? Scrutiny { get; init; }

    public Refusal? Hold { get; init; }

    /// <summary>Its place among the versions that counted. Null where it was refused or held.</summary>
    public int? Order { get; init; }
}
