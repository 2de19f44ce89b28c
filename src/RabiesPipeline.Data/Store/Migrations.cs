using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// The numbered scripts of <c>sql/</c>. A store's format is the number of the last one applied, kept in
/// <c>user_version</c>.
/// </summary>
internal static class Migrations
{
    private const string Folder = "sql/";

    public static IReadOnlyList<string> Scripts { get; } =
    [
        .. typeof(Migrations)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var reader = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
                return reader.ReadToEnd();
            }),
    ];

    public static int FormatOf(SqliteConnection connection) => connection.ExecuteScalar<int>("PRAGMA user_version");

    /// <summary>Backs up a store of an older format beside it, then applies every missing script or none.</summary>
    /// <exception cref="StoreException">A newer version wrote the store.</exception>
    public static void Apply(SqliteConnection connection, string path, IReadOnlyList<string> scripts)
    {
        if (Format() == scripts.Count)
        {
            return;
        }

        // Read again under the write lock: another process may have migrated while this one waited.
        using var transaction = connection.BeginTransaction();
        var format = Format();
        if (format > 0 && format < scripts.Count)
        {
            SiteStore.Copy(path, $"{path}.format-{format}.backup");
        }

        foreach (var script in scripts.Skip(format))
        {
            connection.Execute(script);
        }

        connection.Execute(string.Create(CultureInfo.InvariantCulture, $"PRAGMA user_version = {scripts.Count}"));
        transaction.Commit();

        int Format() =>
            FormatOf(connection) is var found && found <= scripts.Count
                ? found
                : throw new StoreException(
                    $"{path} was written by a newer version of this program (store format {found}; this version knows up to {scripts.Count}). "
                        + "It was left untouched. Install the newer version."
                );
    }
}
