using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Data.Text;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Ingest;

/// <summary>One fetch of each source that has an address. What cannot be had is a file that was not read.</summary>
internal sealed class Fetches(IngestSettings settings)
{
    private readonly List<UnreadFile> unread = [];
    private readonly List<Notice> warnings = [];

    private Arrival Today => new(settings.Context.Today, settings.Context.Today);

    private IEnumerable<(int Number, SourceSettings Source)> Remote =>
        settings.Sources.Index().Where(entry => entry.Item.Url is not null);

    /// <summary>Stores what is new.</summary>
    /// <returns>The names of the files that were fetched.</returns>
    public List<string> Store(SiteStore store)
    {
        List<string> fetched = [];
        foreach (var (_, source) in Remote)
        {
            if (Try(source).Data is not { } data)
            {
                continue;
            }

            var file = new SourceFile(source.Files, data.Bytes);
            var newest = store.Files.All().LastOrDefault(version => version.File.Name == file.Name);
            fetched.Add(file.Name);
            if (newest is null || store.Files.Load(newest) is var old && !IsSame(old, file, source))
            {
                if (
                    new NewVersions(store, settings.Context).Add(file, Today, newest, [Fetch.ForReading(source)]) is
                    { } refusal
                )
                {
                    fetched.Remove(file.Name);
                    unread.Add(new(file.Name, source.Kind, refusal));
                }
            }
            else if (!(newest.Arrival.SavedOn > settings.Merge.Through?.LastDay))
            {
                // The same data now vouch for the run month. Once they do, a later day would only make a revision.
                store.Files.Add(store.Files.Load(newest), Today, newest);
            }
        }

        return fetched;
    }

    /// <summary>Fetches and reads. Nothing is stored.</summary>
    public IEnumerable<Merging.ReadFile> Preview()
    {
        foreach (var (number, source) in Remote)
        {
            var (data, refused) = Try(source);
            var stored = Fetch.ForReading(source);
            var reading = data is null ? refused : Read(new(source.Files, data.Bytes), source);
            if (reading is not null)
            {
                unread.RemoveAll(file => file.Name == source.Files);
                string[] note = data is null ? [] : [$"Fetched from {Host(source)}: {data.Note}."];
                reading = reading with { Notes = [.. note, .. reading.Notes] };
                yield return new(source.Files, stored, number, Today, InInbox: true, reading);
            }
        }
    }

    /// <summary>What the inbox showed, with what the fetches did.</summary>
    public InboxNotes AddTo(InboxNotes notes) =>
        notes with
        {
            Unread = [.. notes.Unread, .. unread],
            Warnings = [.. notes.Warnings, .. warnings],
        };

    private static string Host(SourceSettings source) => new Uri(source.Url!).Authority;

    private (Fetched? Data, FileReading? Refused) Try(SourceSettings source)
    {
        try
        {
            var data = Fetch.Of(source, settings);
            warnings.AddRange(data.Warnings);
            return (data, null);
        }
        catch (FetchException failure)
        {
            var message = $"{source.Files} could not be fetched from {Host(source)}: {failure.Message}";
            unread.Add(new(source.Files, source.Kind, new(failure.Reason, Printable.Of(message))));
            return (null, failure.Unread);
        }
    }

    // A workbook that is exported again has new bytes, and so has a table in another order or with the hour above it.
    private bool IsSame(SourceFile old, SourceFile file, SourceSettings source) =>
        old.Bytes.AsSpan().SequenceEqual(file.Bytes) || SameData.In(Read(old, source), Read(file, source));

    private FileReading Read(SourceFile file, SourceSettings source) =>
        SourceReader.Read(file, Fetch.ForReading(source), settings.Context);
}
