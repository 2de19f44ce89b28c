using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Store;

/// <summary>How one version of a file was read: all that is needed to read it the same way again.</summary>
/// <param name="RowsSha256">The hash of the rows and faults that it gave.</param>
public sealed record StoredReading(
    long Id,
    long FileVersionId,
    SourceSettings Source,
    ReadingContext Context,
    string RowsSha256,
    bool Refused
);
