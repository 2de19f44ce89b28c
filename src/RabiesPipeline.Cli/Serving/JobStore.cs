using Microsoft.Data.Sqlite;
using Npgsql;
using Quartz;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Workflow;
using RabiesPipeline.Workflow.Runs;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Cli.Serving;

/// <summary>
/// Where Quartz keeps its jobs: a SQLite file for a lone node, PostgreSQL for a cluster. All of it can be rebuilt from
/// the home.
/// </summary>
internal sealed class JobStore : IDisposable
{
    private readonly string file;
    private readonly NpgsqlConnectionStringBuilder? postgres;
    private readonly IDisposable? onlyNode;

    /// <exception cref="UsageException">The connection string is wrong.</exception>
    /// <exception cref="RunException">The home is served already, or cannot be shared.</exception>
    public JobStore(Home home, string? connection)
    {
        var folder = Path.Combine(home.Data, "scheduler");
        file = Path.Combine(folder, "jobs.sqlite");
        postgres = connection is null ? null : Parse(connection);
        Node = IsCluster
            ? $"{Environment.MachineName}-{Environment.ProcessId}-{Guid.NewGuid().ToString("N")[..6]}"
            : "single";
        OwnerOnly.CreateFolder(home.Data);
        if (IsCluster)
        {
            RequireLocks(Path.Combine(folder, Node + ".lock"));
            return;
        }

        onlyNode = SiteLock.TryTake(Path.Combine(folder, "serve.lock"))
            ?? throw new RunException(
                $"Another `rabies serve` is serving {home.Folder}. Stop it first. "
                    + "To share the sites between several, set \"serve.postgres\"."
            );
    }

    public bool IsCluster => postgres is not null;

    /// <summary>In a cluster it is new at each start, so that no two nodes can ever be given the same one.</summary>
    public string Node { get; }

    public void Configure(IPersistentStoreBuilder store)
    {
        if (postgres is null)
        {
            store.UseSqlite(
                SqliteFactory.Instance,
                new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ToString()
            );
        }
        else
        {
            store.UsePostgres(NpgsqlFactory.Instance, postgres.ToString());
            store.UseClustering();
        }

        store.ProvisionSchema();

        // A node that is told to stop hands its unfinished sites to the others.
        store.ConfigureStore(options => options.RecoverFiringsCancelledByShutdown = true);
    }

    public RunException Explain(Exception failure)
    {
        var cause = failure.GetBaseException().Message.TrimEnd('.');
        return new(
            postgres is null
                ? $"The scheduler cannot use {file}: {cause}. If the disk has room and this user may write "
                    + "there, delete that file: it is made again, and no run is lost."
                : $"The scheduler cannot use PostgreSQL at {postgres.Host}:{postgres.Port}: {cause}. "
                    + "Check \"serve.postgres\" and PGPASSWORD, that the server is running, and that the "
                    + "user may create tables.",
            failure
        );
    }

    public void Dispose() => onlyNode?.Dispose();

    // Npgsql's own error message may quote the string, and the string may hold a password.
    private static NpgsqlConnectionStringBuilder Parse(string connection)
    {
        var wrong = new UsageException(
            $"\"serve.postgres\" in {HomeSettings.FileName} cannot be used. "
                + "Write it as \"Host=NAME;Database=NAME;Username=NAME\"."
        );
        try
        {
            return new NpgsqlConnectionStringBuilder(connection) is { Host.Length: > 0 } parsed ? parsed : throw wrong;
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw wrong;
        }
    }

    // .NET gives no error where a file system has no locks. Two nodes could then write one store.
    private static void RequireLocks(string probe)
    {
        bool locks;
        using (
            IDisposable? first = SiteLock.TryTake(probe),
                second = SiteLock.TryTake(probe)
        )
        {
            locks = second is null;
        }

        File.Delete(probe);
        if (!locks)
        {
            throw new RunException(
                $"File locks do not work in {Path.GetDirectoryName(probe)}, so nodes cannot share this home. "
                    + "Mount it with locking switched on."
            );
        }
    }
}
