using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// One site's SQLite file. It keeps SQLite's rollback journal, because a write-ahead log needs
/// memory shared between processes and so cannot serve nodes that share a network folder.
/// </summary>
public sealed class SiteStore : IDisposable
{
    // Readers and the writer wait for each other only during a transaction, the longest being a very large file's rows.
    private const int BusySeconds = 300;

    private SiteStore(string path)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
            ForeignKeys = true,
            DefaultTimeout = BusySeconds,
        };
        Path = path;
        Connection = new(settings.ToString());
    }

    public string Path { get; }

    public ContentTable Contents => new(Connection);

    public FileVersions Files => new(Connection);

    public RunLog Runs => new(Connection);

    public FailureLog Failures => new(Connection);

    public Outbox Outbox => new(Connection);

    internal Admissions Admissions => new(Connection);

    internal Erasures Erasures => new(Connection);

    internal Overloads Overloads => new(Connection);

    internal Origins Origins => new(Connection);

    internal SqliteConnection Connection { get; }

    /// <summary>
    /// Opens the store, making it if there is none. An older format is backed up beside it, then migrated.
    /// </summary>
    public static SiteStore Open(string path) => Open(path, Migrations.Scripts);

    /// <summary>Null where the site has no store yet.</summary>
    public static SiteStore? OpenExisting(string path) => File.Exists(path) ? Open(path) : null;

    /// <summary>
    /// Writes a consistent copy of a store of any format, also while a run is going on. The copy is checked, and
    /// appears whole or not at all.
    /// </summary>
    /// <exception cref="StoreException">The store is damaged, or the copy cannot be written.</exception>
    public static void Copy(string path, string destination)
    {
        var partial = destination + ".part";
        try
        {
            OwnerOnly.Open(partial, FileMode.Create).Dispose();
            using (
                SiteStore source = new(path),
                    copy = new(partial)
            )
            {
                source.Connection.Execute("VACUUM INTO @partial", new { partial });
                if (copy.Damage() is [var damage, ..])
                {
                    throw new StoreException(
                        $"{path} is damaged ({damage}), and was not copied. Put the newest sound backup in its place."
                    );
                }
            }

            using (var written = OwnerOnly.Open(partial, FileMode.OpenOrCreate))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(partial, destination, overwrite: true);
        }
        catch (SqliteException failure)
        {
            // A full disk is the copy's, since the store is only read.
            throw StoreFailure.Explain(failure, failure.SqliteErrorCode == StoreFailure.DiskFull ? destination : path);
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
            .. Connection.Query<string>(
                "SELECT DISTINCT 'rows of ' || \"table\" || ' have lost their ' || parent FROM pragma_foreign_key_check"
            ),
        ];

    /// <summary>
    /// The last month in a run's files, for each kind of monthly table besides the cases that has any row.
    /// </summary>
    public IReadOnlyList<(SourceKind Kind, Month Last)> MonthlyTables(StoredRun run) =>
        [
            .. Connection
                .Query<(string Kind, string? Last)>(
                    """
                    SELECT 'Drivers', max(month) FROM driver_row JOIN run_input USING (reading_id) WHERE run_id = @Id
                    UNION ALL SELECT 'Humans', max(month) FROM human_row JOIN run_input USING (reading_id) WHERE run_id = @Id
                    """,
                    new { run.Id }
                )
                .Where(row => row.Last is not null)
                .Select(row => (Enum.Parse<SourceKind>(row.Kind), Month.Parse(row.Last!))),
        ];

    public void Dispose() => Connection.Dispose();

    /// <summary>Opens a store or a backup without migrating it.</summary>
    internal static SiteStore OpenAsItIs(string path)
    {
        using var store = new SiteStore(path);
        var format = StoreFailure.Guard(path, () => Migrations.FormatOf(store.Connection));
        return Open(path, [.. Migrations.Scripts.Take(format)]);
    }

    internal static SiteStore Open(string path, IReadOnlyList<string> migrations)
    {
        OwnerOnly.CreateFolder(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
        if (!File.Exists(path))
        {
            OwnerOnly.Open(path, FileMode.OpenOrCreate, FileShare.ReadWrite).Dispose();
        }

        var store = new SiteStore(path);
        try
        {
            return StoreFailure.Guard(path, () =>
            {
                store.Connection.Open();
                Migrations.Apply(store.Connection, path, migrations);
                return store;
            });
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
