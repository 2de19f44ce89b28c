using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>
/// Gives another version a store that it can open. This rests on a rule for migrations: what a version stored stays
/// readable under the same names of tables and columns.
/// </summary>
internal static class OtherFormat
{
    /// <summary>Fills an empty store of any format with all that its tables and columns can hold of this one.</summary>
    /// <returns>False where <paramref name="empty"/> has no tables.</returns>
    public static bool Fill(string empty, SiteStore source)
    {
        var settings = new SqliteConnectionStringBuilder(source.Connection.ConnectionString)
        {
            DataSource = empty,
            ForeignKeys = false,
        };
        using var target = new SqliteConnection(settings.ToString());
        target.Open();
        target.Execute("ATTACH @Path AS source", new { source.Path });

        // One transaction sees one state of the source. Being deferred, it takes no write lock on it.
        using var transaction = target.BeginTransaction(deferred: true);
        var tables = target
            .Query<string>("SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
            .ToList();
        foreach (var table in tables)
        {
            var columns = string.Join(", ", Columns(table, "main").Intersect(Columns(table, "source")).Select(Quoted));
            if (columns.Length > 0)
            {
                // A row that breaks the older format's rules was written later, so no run of that version used it.
                target.Execute(
                    $"INSERT OR IGNORE INTO main.{Quoted(table)} ({columns}) SELECT {columns} FROM source.{Quoted(table)}"
                );
            }
        }

        transaction.Commit();
        return tables.Count > 0;

        IEnumerable<string> Columns(string table, string schema) =>
            target.Query<string>("SELECT name FROM pragma_table_info(@table, @schema)", new { table, schema });
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
