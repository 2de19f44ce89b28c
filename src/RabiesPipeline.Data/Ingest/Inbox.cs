using System.Diagnostics;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Reading.Tables;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Ingest;

/// <summary>One look at the folder where a site's files are dropped. It never writes there.</summary>
internal sealed class Inbox
{
    // Files saved this close together were copied in one go, and their order in time is an accident.
    private static readonly TimeSpan OneCopy = TimeSpan.FromSeconds(2);

    // A file that was written to less long ago may be in the middle of being copied.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly string folder;
    private readonly IngestSettings settings;
    private readonly IReadOnlyList<SourcePattern> patterns;
    private readonly List<string> names;
    private readonly List<UnreadFile> unread = [];
    private readonly List<Notice> warnings = [];
    private List<string> growing = [];

    public Inbox(string folder, IngestSettings settings)
    {
        this.folder = folder;
        this.settings = settings;
        patterns = SourcePattern.Of(settings.Sources);
        names = NamesIn(folder);
        foreach (var name in names.Where(name => !SourcePattern.IsPartOfShapefile(name) && !IsWanted(name)))
        {
            warnings.Add(new Notice("inbox.noSource").WithText("file", name));
        }
    }

    /// <summary>Reads a file's bytes. Tests put a writer in the middle of it.</summary>
    public Func<string, byte[]> ReadBytes { get; init; } = SharedFile.ReadAllBytes;

    /// <summary>
    /// The entries of <c>sources</c> that name a file. A plan that comes back from the field needs none.
    /// </summary>
    public IEnumerable<SourcePattern> SourcesOf(string name) =>
        PlanSheet.HasItsName(name) && !patterns.Any(pattern => pattern.Names(name))
            ? [SourcePattern.OfPlan(patterns.Count)]
            : patterns.Where(pattern => pattern.Names(name));

    /// <summary>In order, without the files that are nobody's data.</summary>
    public static List<string> NamesIn(string folder) =>
        [
            .. (Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories) : [])
                .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
                .Where(name => !SourcePattern.IsPassedOver(name))
                .Order(StringComparer.Ordinal),
        ];

    public bool Holds(string name) => names.BinarySearch(name, StringComparer.Ordinal) >= 0;

    /// <summary>
    /// Returns once no file is being written, or when patience runs out. The files that are growing then are not read.
    /// </summary>
    public void WaitForWriters()
    {
        var started = Stopwatch.GetTimestamp();
        growing = names.FindAll(name => (DateTime.UtcNow - Stamp(name).Saved).Duration() < Quiet);
        while (growing.Count > 0 && Stopwatch.GetElapsedTime(started) < settings.Patience)
        {
            var before = growing.ToDictionary(name => name, Stamp);
            Thread.Sleep(Quiet);
            growing.RemoveAll(name => Stamp(name) == before[name]);
        }
    }

    /// <summary>The files that a source names, oldest first, one at a time so that only one is in memory.</summary>
    public IEnumerable<(SourceFile File, Arrival Arrival)> Files()
    {
        foreach (var name in OldestFirst(names.Where(name => !SourcePattern.IsPartOfShapefile(name) && IsWanted(name))))
        {
            if (Open(name) is { } file)
            {
                var today = settings.Context.Today;
                var savedOn = DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(Stamp(name).Saved, settings.Zone));
                yield return (file, new(savedOn < today ? savedOn : today, today));
            }
        }
    }

    /// <summary>To be asked once <see cref="Files"/> has been read to its end.</summary>
    /// <param name="stored">The names of the files that the store holds in force.</param>
    public InboxNotes Notes(IReadOnlyList<string> stored) =>
        new(
            unread,
            [
                .. warnings,
                .. patterns
                    .Where(pattern => pattern.Source.Url is null && !names.Concat(stored).Any(pattern.Names))
                    .Select(pattern => new Notice("inbox.noFile").WithText("files", pattern.Source.Files)),
                .. stored
                    .Where(name => !SourcesOf(name).Any())
                    .Select(name => new Notice("inbox.storedWithoutSource").WithText("file", name)),
            ]
        );

    private bool IsWanted(string name) => SourcesOf(name).Any(pattern => pattern.Source.Url is null);

    private List<string> OldestFirst(IEnumerable<string> files)
    {
        var copy = 0;
        var previous = DateTime.MinValue;
        var copies = new List<(int Copy, string Name)>();
        foreach (var (name, saved) in files.Select(name => (name, Stamp(name).Saved)).OrderBy(file => file.Saved))
        {
            copies.Add((saved - previous > OneCopy ? ++copy : copy, name));
            previous = saved;
        }

        return
        [
            .. copies
                .OrderBy(file => file.Copy)
                .ThenBy(file => file.Name, StringComparer.Ordinal)
                .Select(file => file.Name),
        ];
    }

    private SourceFile? Open(string name)
    {
        List<string> parts = [name, .. SourcePattern.CompanionsOf(name, names)];
        try
        {
            var before = parts.ConvertAll(Stamp);
            if (before.Max(stamp => stamp.Length) is > ReadingLimits.MaxFileBytes and var length)
            {
                return Refuse(name, ReadingLimits.TooLarge(name, length));
            }

            var files = parts.ConvertAll(part => new SourceFile(part, ReadBytes(Path.Combine(folder, part))));
            if (before.SequenceEqual(parts.Select(Stamp)) && !parts.Exists(growing.Contains))
            {
                return files[0] with { Companions = files[1..] };
            }

            return Refuse(
                name,
                new(
                    new Notice("inbox.stillChanging").WithText("file", name),
                    $"{name} is still being written, and was not read. Run again when it is complete."
                )
            );
        }
        catch (OutOfMemoryException)
        {
            return Refuse(
                name,
                new(new("reading.refused.tooLarge"), $"{name} does not fit in memory. Split it, for example by year.")
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Refuse(
                name,
                new(
                    new Notice("inbox.cannotOpen"),
                    $"{name} cannot be opened: {failure.Message} Close any program that holds it, and check that this user may read it."
                )
            );
        }
    }

    /// <summary>Notes a file of which nothing is stored.</summary>
    public SourceFile? Refuse(string name, Refusal refusal)
    {
        unread.Add(new(name, SourcesOf(name).First().Source.Kind, refusal));
        return null;
    }

    // A link has a size and time of its own, which say nothing about the file behind it.
    private (long Length, DateTime Saved) Stamp(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        var target = file.LinkTarget is null
            ? file
            : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return (target.Exists ? target.Length : 0, target.LastWriteTimeUtc);
    }
}
