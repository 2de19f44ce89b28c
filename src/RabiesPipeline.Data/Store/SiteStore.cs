using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// One site's SQLite file, which only grows. It keeps SQLite's rollback journal, because a write-ahead log needs
/// memory shared between processes and so cannot serve nodes that share a network folder.
/// </summary>
public sealed class SiteStore : IDisposable
{
    // Readers and the writer wait for each other only during a transaction, the longest being a very large file's rows.
    private const int BusySeconds = 300;

    private SiteStore(string path, SqliteConnection connection) => (Path, Connection) = (path, connection);

    public string Path { get; }

    public ContentTable Contents => new(Connection);

    public FileVersions Files => new(Connection);

    public RunLog Runs => new(Connection);

    internal SqliteConnection Connection { get; }

    /// <summary>Opens the store, making it if there is none. An older format is backed up beside it, then migrated.</summary>
    public static SiteStore Open(string path) => Open(path, Migrations.Scripts);

    /// <summary>Null where the site has no store yet.</summary>
    public static SiteStore? OpenExisting(string path) => File.Exists(path) ? Open(path) : null;

    /// <summary>Writes a consistent copy, also while a run is going on. The copy appears whole or not at all.</summary>
    public void CopyTo(string destination)
    {
        var partial = $"{destination}.{Environment.ProcessId}.part";
        try
        {
            OwnerOnly.Open(partial, FileMode.Create).Dispose();
            Connection.Execute("VACUUM INTO @partial", new { partial });
            using (var written = OwnerOnly.Open(partial, FileMode.Open))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(partial, destination, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>What SQLite's own checks find wrong with the file. Empty for a sound store.</summary>
    public IReadOnlyList<string> Damage() =>
    [
        .. Connection.Query<string>("PRAGMA integrity_check").Where(line => line != "ok"),
        .. Connection.Query<string>("SELECT DISTINCT 'rows of ' || \"table\" || ' have lost their ' || parent FROM pragma_foreign_key_check"),
    ];

    public void Dispose() => Connection.Dispose();

    internal static SiteStore Open(string path, IReadOnlyList<string> migrations)
    {
        OwnerOnly.CreateFolder(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
        if (!File.Exists(path))
        {
            OwnerOnly.Open(path, FileMode.OpenOrCreate, FileShare.ReadWrite).Dispose();
        }

        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, ForeignKeys = true, DefaultTimeout = BusySeconds };
        var store = new SiteStore(path, new SqliteConnection(settings.ToString()));
        try
        {
            store.Connection.Open();
            store.Migrate(migrations);
            return store;
        }
        catch (Exception failure)
        {
            store.Dispose();
            if (failure is SqliteException refusal)
            {
                throw StoreFailure.Explain(refusal, path);
            }

            throw;
        }
    }

    private void Migrate(IReadOnlyList<string> migrations)
    {
        var format = Migrations.FormatOf(Connection);
        if (format > migrations.Count)
        {
            throw new StoreException(
                $"{Path} was written by a newer version of this program (store format {format}; this version knows up to {migrations.Count}). "
                + "It was left untouched. Install the newer version.");
        }

        if (format < migrations.Count)
        {
            if (format > 0)
            {
                CopyTo($"{Path}.format-{format}.backup");
            }

            Migrations.Apply(Connection, migrations);
        }
    }
}
