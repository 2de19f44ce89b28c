using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Data.Ingest;

/// <summary>A stored version, and the source under which a run takes it.</summary>
internal sealed record VersionToRead(
    FileVersion Version,
    SourceSettings Source,
    int SourceNumber,
    ReadingContext Now,
    bool InInbox
)
{
    // A date is in the future if it is later than the day on which the file was found, however long ago that was.
    private ReadingContext Context => Now with { Today = Version.Arrival.SeenOn };

    private string Asked =>
        Sha256.OfJson(
            new
            {
                Version,
                Source,
                Context,
            }
        );

    /// <summary>Whether reading it again is sure to give the same.</summary>
    public bool IsAsIn(ReadingSummary earlier) =>
        earlier.Asked == Asked && (earlier.FitsSettings || !(earlier.InInbox || InInbox));

    public RunInput With(StoredReading reading) => new(Version, reading, SourceNumber, InInbox);

    /// <summary>Reads the version, and stores its rows.</summary>
    public ReadVersion Read(SiteStore store)
    {
        var file = store.Files.Load(Version);
        var readings = new Readings(store.Connection);
        var (source, context) = (Source, Context);
        var reading = SourceReader.Read(file, source, context);
        var fits = reading.Refusal is null;

        // When a file's headers change, its settings change with them. Its earlier versions keep the settings that
        // fitted.
        if (
            !fits
            && !InInbox
            && readings.Of(Version.Id).LastOrDefault(earlier => !earlier.Refused && earlier.Source.Kind == Source.Kind)
                is { } fitted
        )
        {
            (source, context) = (fitted.Source, fitted.Context);
            reading = SourceReader.Read(file, source, context);
        }

        var stored = readings.Add(Version.Id, source, context, reading);
        var gave = Sha256.OfJson(
            new
            {
                Version.File,
                source,
                stored.RowsSha256,
                Rest = reading with
                {
                    Records = [],
                    Faults = [],
                },
                reading.Notices,
                IsTemplate = Version.Arrival.SavedOn.Year == Arrival.OfTemplates.Year,
            }
        );
        return new(With(stored), file, reading, new(stored.Id, Asked, gave, fits, InInbox, reading.Refusal));
    }
}

internal sealed record ReadVersion(RunInput Input, SourceFile Bytes, FileReading Reading, ReadingSummary Summary);
