using RabiesPipeline.Data.Fetching;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;

namespace RabiesPipeline.Data.Ingest;

/// <summary>
/// From files to a site's data. A run gives what reading every version in force from its stored bytes gives, as its
/// audit does, so a mended setting also mends the files that have left the inbox.
/// </summary>
public static class Ingestion
{
    /// <summary>
    /// Stores what is new in the inbox and on the servers, then merges all that the store holds in force.
    /// </summary>
    public static (RunInputs Inputs, MergedSite Site) Ingest(
        SiteStore store,
        string inboxFolder,
        IngestSettings settings
    )
    {
        var inbox = new Inbox(inboxFolder, settings);
        inbox.WaitForWriters();
        var present = StoreNewFiles(store, inbox, new(store, settings.Context));
        var fetches = new Fetches(settings);
        present.UnionWith(fetches.Store(store));
        var versions = store.Files.All();
        var inInbox = versions
            .Where(version => present.Contains(version.File.Name))
            .GroupBy(version => version.File.Name)
            .Select(file => file.Last().Id)
            .ToHashSet();
        var inForce = versions.Where(version => !version.Withdrawn).ToList();
        var tooLarge = inForce.FindAll(store.Overloads.Refuses);
        var notes = fetches.AddTo(inbox.Notes([.. inForce.Select(version => version.File.Name).Distinct()]));
        var leftOut =
            from version in tooLarge
            where inInbox.Contains(version.Id)
            from pattern in inbox.SourcesOf(version.File.Name)
            select new UnreadFile(version.File.Name, pattern.Source.Kind, Overloads.RefusalOf(version.File.Name));
        var toRead =
            from version in inForce.Except(tooLarge)
            from pattern in inbox.SourcesOf(version.File.Name)
            select new VersionToRead(
                version,
                Fetch.ForReading(pattern.Source),
                pattern.Number,
                settings.Context,
                inInbox.Contains(version.Id)
            );
        return VersionReview.Of(
            store,
            [.. toRead],
            settings.Merge,
            inbox.Holds,
            notes with
            {
                Unread = [.. notes.Unread, .. leftOut],
            }
        );
    }

    /// <summary>Rebuilds an earlier run's data from the stored bytes alone.</summary>
    public static MergedSite Reread(SiteStore store, RunInputs inputs, MergeSettings settings)
    {
        var merger = new SiteMerger(settings);
        foreach (var input in inputs.Files)
        {
            var reading = SourceReader.Read(
                store.Files.Load(input.Version),
                input.Reading.Source,
                input.Reading.Context
            );
            merger.Add(ReadFile.Of(input, reading).After(inputs.Notes.DecisionOn(input)));
        }

        return merger.Merge(inputs.Notes);
    }

    /// <summary>Whether the rows that the store holds for an input are still those that were written.</summary>
    public static bool RowsAreIntact(SiteStore store, RunInput input) =>
        new Readings(store.Connection).IsIntact(input.Reading);

    /// <summary>What the inbox and the servers give now. Nothing is stored.</summary>
    public static MergedSite Preview(string inboxFolder, IngestSettings settings)
    {
        var inbox = new Inbox(inboxFolder, settings);
        var merger = new SiteMerger(settings.Merge);
        foreach (var (file, arrival) in inbox.Files())
        {
            foreach (var pattern in inbox.SourcesOf(file.Name))
            {
                merger.Add(
                    new(
                        file.Name,
                        pattern.Source,
                        pattern.Number,
                        arrival,
                        InInbox: true,
                        SourceReader.Read(file, pattern.Source, settings.Context)
                    )
                );
            }
        }

        return WithFetches(merger, new(settings), inbox.Notes([]));
    }

    /// <summary>What the servers alone give now.</summary>
    internal static MergedSite PreviewFetches(IngestSettings settings) =>
        WithFetches(new(settings.Merge), new(settings), new([], []));

    /// <summary>What one file gives by itself, over the months that it spans.</summary>
    public static MergedSite Preview(string path, SourceSettings source, ReadingContext context)
    {
        var name = Path.GetFileName(path);
        var length = new FileInfo(path).Length;
        var reading =
            length > ReadingLimits.MaxFileBytes
                ? new FileReading { Refusal = ReadingLimits.TooLarge(name, length) }
                : SourceReader.Read(Load(path), source, context);
        var merger = new SiteMerger(new MergeSettings(null, null));
        merger.Add(new(name, source, 0, new(context.Today, context.Today), InInbox: true, reading));
        return merger.Merge(new([], []));
    }

    /// <summary>A file anywhere on the disk, with its companions.</summary>
    internal static SourceFile Load(string path)
    {
        var full = Path.GetFullPath(path);
        static SourceFile Read(string file) => new(Path.GetFileName(file), SharedFile.ReadAllBytes(file));
        return Read(full) with
        {
            Companions =
            [
                .. SourcePattern
                    .CompanionsOf(full, Directory.EnumerateFiles(Path.GetDirectoryName(full)!))
                    .Select(Read),
            ],
        };
    }

    private static MergedSite WithFetches(SiteMerger merger, Fetches fetches, InboxNotes notes)
    {
        foreach (var file in fetches.Preview())
        {
            merger.Add(file);
        }

        return merger.Merge(fetches.AddTo(notes));
    }

    private static HashSet<string> StoreNewFiles(SiteStore store, Inbox inbox, NewVersions versions)
    {
        var earlier = store.Files.All().ToLookup(version => version.File.Name);
        var present = new HashSet<string>();
        foreach (var (file, arrival) in inbox.Files())
        {
            var sources = inbox.SourcesOf(file.Name).Select(pattern => pattern.Source);
            if (versions.Add(file, arrival, earlier[file.Name].LastOrDefault(), sources) is { } refusal)
            {
                inbox.Refuse(file.Name, refusal);
                continue;
            }

            present.Add(file.Name);
        }

        return present;
    }
}
