using RabiesPipeline.Data.Erasing;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Workflow.Sites;

/// <summary>A store or a loose file that holds what a site sent.</summary>
internal interface ISiteCopy
{
    string Path { get; }

    bool IsTheStore { get; }

    /// <summary>One at a time. A file is null where its stored bytes were altered.</summary>
    IEnumerable<(string Name, SourceFile? File, IReadOnlyList<ReadAs> Ways)> Files();

    void Erase(IReadOnlyList<ErasedColumn> columns, Func<SourceFile, IReadOnlyList<ReadAs>, ErasedFile> without);
}

/// <summary>Finds the copies of a site's files in its inbox and anywhere in the home.</summary>
internal sealed class SiteCopies(Home home, Site site, SiteStore store, DateTimeOffset now)
{
    private static readonly EnumerationOptions NoLinks = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.ReparsePoint,
    };

    /// <summary>
    /// Backups, then the store, then loose files: a run that met an erased file before the store knew it would take it
    /// for a new version.
    /// </summary>
    public List<ISiteCopy> All()
    {
        var own = new StoreCopy(store);
        var tables = own.Tables();
        var inHome = Directory.GetFiles(home.Folder, "*", NoLinks).Order(StringComparer.Ordinal).ToList();
        var names = tables.Select(table => Path.GetFileName(table.File.Name)).ToHashSet();
        var byHash = tables
            .SelectMany(table => store.Erasures.HashesOf(table.File.Sha256).Select(hash => (hash, table)))
            .ToLookup(one => one.hash, one => one.table);
        var patterns = SourcePattern.Of(site.Settings.Sources);
        var context = site.Settings.Ingesting(site.Settings.LatestMonth(now), now).Context;
        var inbox =
            from path in Directory.Exists(site.Inbox)
                ? Directory.GetFiles(site.Inbox, "*", SearchOption.AllDirectories)
                : []
            let name = Path.GetRelativePath(site.Inbox, path).Replace('\\', '/')
            let sources = patterns.Where(pattern => pattern.Names(name)).Select(pattern => pattern.Source).ToList()
            where
                !SourcePattern.IsPartOfShapefile(name) && !path.EndsWith(LooseFile.Unfinished, StringComparison.Ordinal)
            where !sources.Exists(source => source.Kind == SourceKind.Boundaries)
            select new LooseFile(path, [.. sources.Select(source => new ReadAs(source, context))]);

        // Such as an audit wrote. The inboxes of other sites are theirs, and what was published stays.
        var elsewhere =
            from path in inHome
            where
                names.Contains(Path.GetFileName(path))
                && !IsIn(home.Pipelines, path)
                && !IsIn(site.Inbox, path)
                && !IsIn(home.Reports, path)
            from table in byHash[Sha256.Of(File.ReadAllBytes(path))].Take(1)
            select new LooseFile(path, table.Ways);
        return
        [
            .. inHome
                .Where(path => path != store.Path && IsBackup(path, own.FirstRun))
                .Select(path => new Stored(path, false)),
            new Stored(store.Path, true),
            .. inbox,
            .. elsewhere,
        ];
    }

    private static bool IsIn(string folder, string path) =>
        path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    // A copy from before the site was renamed is known by its first run.
    private bool IsBackup(string path, string? firstRun)
    {
        var name = Path.GetFileName(path);
        var isLiveStore =
            Path.GetDirectoryName(path) == home.Data && name.EndsWith(".sqlite", StringComparison.Ordinal);
        if (
            !name.Contains(".sqlite", StringComparison.Ordinal)
            || name.EndsWith("-journal", StringComparison.Ordinal)
            || isLiveStore
            || IsIn(Path.Combine(home.Data, "scheduler"), path)
        )
        {
            return false;
        }

        if (name.StartsWith(site.Name + ".sqlite", StringComparison.Ordinal))
        {
            return true;
        }

        try
        {
            using var other = SiteStore.OpenAsItIs(path);
            return firstRun is not null && StoreFailure.Guard(path, () => new StoreCopy(other).FirstRun) == firstRun;
        }
        catch (StoreException)
        {
            return false;
        }
    }

    private sealed record Stored(string Path, bool IsTheStore) : ISiteCopy
    {
        public IEnumerable<(string Name, SourceFile? File, IReadOnlyList<ReadAs> Ways)> Files()
        {
            using var store = SiteStore.OpenAsItIs(Path);
            var copy = new StoreCopy(store);
            foreach (var table in copy.Tables())
            {
                yield return (
                    $"{table.File.Name} ({table.File.Sha256[..12]}) in {Path}",
                    copy.Load(table.File),
                    table.Ways
                );
            }
        }

        public void Erase(
            IReadOnlyList<ErasedColumn> columns,
            Func<SourceFile, IReadOnlyList<ReadAs>, ErasedFile> without
        )
        {
            using var store = SiteStore.OpenAsItIs(Path);
            var copy = new StoreCopy(store);
            copy.Erase(
                columns,
                from table in copy.Tables()
                let file = copy.Load(table.File)
                where file is not null
                let erased = without(file, table.Ways)
                where erased.IsChanged
                select (table, erased.Bytes)
            );
        }
    }

    private sealed record LooseFile(string Path, IReadOnlyList<ReadAs> Ways) : ISiteCopy
    {
        /// <summary>A run passes over a file with this ending.</summary>
        public const string Unfinished = ".erasing.tmp";

        private string? checkedHash;

        public bool IsTheStore => false;

        public IEnumerable<(string Name, SourceFile? File, IReadOnlyList<ReadAs> Ways)> Files()
        {
            var file = Load();
            checkedHash = Sha256.Of(file.Bytes);
            return [(Path, file, Ways)];
        }

        public void Erase(
            IReadOnlyList<ErasedColumn> columns,
            Func<SourceFile, IReadOnlyList<ReadAs>, ErasedFile> without
        )
        {
            var saved = File.GetLastWriteTimeUtc(Path);
            var file = Load();
            var erased = without(file, Ways);
            if (!erased.IsChanged)
            {
                return;
            }

            if (new FileInfo(Path).LinkTarget is not null)
            {
                throw new IOException("It is a link. Delete the column in the file that it leads to.");
            }

            var partial = Path + Unfinished;
            try
            {
                using (var stream = OwnerOnly.Open(partial, FileMode.Create))
                {
                    stream.Write(erased.Bytes);
                    stream.Flush(flushToDisk: true);
                }

                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(partial, File.GetUnixFileMode(Path));
                }

                // A later time stamp would say that there has been no case since.
                File.SetLastWriteTimeUtc(partial, saved);
                if (Sha256.Of(file.Bytes) != checkedHash || File.GetLastWriteTimeUtc(Path) != saved)
                {
                    throw new IOException("It was saved during the erasure.");
                }

                File.Move(partial, Path, overwrite: true);
            }
            finally
            {
                File.Delete(partial);
            }
        }

        private SourceFile Load() =>
            new FileInfo(Path).Length > ReadingLimits.MaxFileBytes
                ? throw new IOException("It is too large to be read.")
                : new(System.IO.Path.GetFileName(Path), File.ReadAllBytes(Path));
    }
}
