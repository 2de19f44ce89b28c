using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>The numbered scripts of <c>sql/</c>. A store's format is the number of the last one applied, kept in <c>user_version</c>.</summary>
internal static class Migrations
{
    private const string Folder = "sql/";

    public static IReadOnlyList<string> Scripts { get; } =
    [
        .. typeof(Migrations).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var reader = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
                return reader.ReadToEnd();
            }),
    ];

    public static int FormatOf(SqliteConnection connection) => connection.ExecuteScalar<int>("PRAGMA user_version");

    /// <summary>Applies every missing script or none.</summary>
    public static void Apply(SqliteConnection connection, IReadOnlyList<string> scripts)
    {
        using var transaction = connection.BeginTransaction();

        // Read again under the write lock: another process may have migrated while this one waited.
        foreach (var script in scripts.Skip(FormatOf(connection)))
        {
            connection.Execute(script);
        }

        connection.Execute(string.Create(CultureInfo.InvariantCulture, $"PRAGMA user_version = {scripts.Count}"));
        transaction.Commit();
    }
}
