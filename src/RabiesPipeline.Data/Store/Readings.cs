using System.Security.Cryptography;
using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Data.Reading;
using SQLitePCL;

namespace RabiesPipeline.Data.Store;

/// <summary>The rows read from each file version, with their lines, for people who query the store.</summary>
internal sealed class Readings(SqliteConnection connection)
{
    /// <summary>Oldest first.</summary>
    public IReadOnlyList<StoredReading> Of(long fileVersionId) => Query("file_version_id", fileVersionId);

    public StoredReading Get(long id) => Query("id", id).Single();

    /// <summary>Stores a reading with all its rows, unless an equal one is there.</summary>
    public StoredReading Add(long fileVersionId, SourceSettings source, ReadingContext context, FileReading reading)
    {
        var key = new
        {
            fileVersionId,
            kind = source.Kind.ToString(),
            source = StoredJson.Write(source),
            context = StoredJson.Write(context),
            rows = HashOf(source, reading),
            refusal = reading.Refusal?.Message,
        };
        var id = connection.ExecuteScalar<long?>(
            """
            SELECT id FROM reading WHERE file_version_id = @fileVersionId AND source_json = @source AND context_json = @context
                AND rows_sha256 = @rows AND refusal IS @refusal
            """,
            key
        );
        if (id is null)
        {
            using var transaction = connection.BeginTransaction();
            id = connection.ExecuteScalar<long>(
                """
                INSERT INTO reading (file_version_id, kind, source_json, context_json, rows_sha256, refusal)
                VALUES (@fileVersionId, @kind, @source, @context, @rows, @refusal) RETURNING id
                """,
                key
            );
            foreach (var table in RowTable.For(source.Kind))
            {
                Insert(table, id.Value, reading);
            }

            transaction.Commit();
        }

        return new(id.Value, fileVersionId, source, context, key.rows, reading.Refusal is not null);
    }

    /// <summary>Whether the stored rows are still those that were written.</summary>
    public bool IsIntact(StoredReading reading) => StoredHash(reading) == reading.RowsSha256;

    /// <summary>
    /// Empties the faults in which earlier versions quoted a whole row. Altered rows stay noticeable.
    /// </summary>
    public void RemoveQuotedRows(StoredReading reading)
    {
        const string Quoting = "reading_id = @Id AND field = 'row' AND value != ''";
        if (!connection.ExecuteScalar<bool>($"SELECT count(*) FROM fault WHERE {Quoting}", new { reading.Id }))
        {
            return;
        }

        var wasIntact = IsIntact(reading);
        connection.Execute($"UPDATE fault SET value = '' WHERE {Quoting}", new { reading.Id });
        if (wasIntact)
        {
            connection.Execute(
                "UPDATE reading SET rows_sha256 = @rows WHERE id = @Id",
                new { reading.Id, rows = StoredHash(reading) }
            );
        }
    }

    private string StoredHash(StoredReading reading) =>
        Hash(RowTable.For(reading.Source.Kind).SelectMany(table => Select(table, reading.Id)));

    private static string HashOf(SourceSettings source, FileReading reading) =>
        Hash(RowTable.For(source.Kind).SelectMany(table => table.Rows(reading)));

    private static string Hash(IEnumerable<object?[]> rows)
    {
        using var hash = SHA256.Create();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write), 1 << 16),
                System.Text.Encoding.UTF8
            )
        )
        {
            foreach (var value in rows.SelectMany(row => row))
            {
                RowTable.Write(writer, value);
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    // SQLite's own interface binds by position. Dapper and ADO.NET look up every parameter by name for every row, which
    // nearly doubles the time.
    private void Insert(RowTable table, long readingId, FileReading reading)
    {
        void Check(int code) => SqliteException.ThrowExceptionForRC(code, connection.Handle);
        var isShared = table.Name == "case_row";
        var rows = isShared
            ? new SharedCaseRows(connection, table, readingId).Without(table.Rows(reading))
            : table.Rows(reading).Index();
        var sql =
            $"INSERT INTO {(isShared ? "own_case_row" : table.Name)} (reading_id, position, {table.Columns}) VALUES ({readingId}, ?{string.Concat(table.Columns.Split(',').Select(_ => ", ?"))})";
        Check(raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement));
        using (statement)
        {
            foreach (var (position, row) in rows)
            {
                Check(raw.sqlite3_bind_int64(statement, 1, position));
                for (var i = 0; i < row.Length; i++)
                {
                    Check(
                        row[i] switch
                        {
                            long whole => raw.sqlite3_bind_int64(statement, i + 2, whole),
                            double real => raw.sqlite3_bind_double(statement, i + 2, real),
                            string text => raw.sqlite3_bind_text(statement, i + 2, text),
                            _ => raw.sqlite3_bind_null(statement, i + 2),
                        }
                    );
                }

                Check(raw.sqlite3_step(statement));
                Check(raw.sqlite3_reset(statement));
            }
        }
    }

    private IEnumerable<object?[]> Select(RowTable table, long readingId)
    {
        using var reader = connection.ExecuteReader(
            $"SELECT {table.Columns} FROM {table.Name} WHERE reading_id = @readingId ORDER BY position",
            new { readingId }
        );
        var row = new object[reader.FieldCount];
        while (reader.Read())
        {
            reader.GetValues(row);
            yield return row;
        }
    }

    private List<StoredReading> Query(string column, long id) =>
        [
            .. connection
                .Query<(long Id, long FileVersionId, string Source, string Context, string Rows, string? Refusal)>(
                    $"SELECT id, file_version_id, source_json, context_json, rows_sha256, refusal FROM reading WHERE {column} = @id ORDER BY id",
                    new { id }
                )
                .Select(row => new StoredReading(
                    row.Id,
                    row.FileVersionId,
                    StoredJson.Read<SourceSettings>(row.Source),
                    StoredJson.Read<ReadingContext>(row.Context),
                    row.Rows,
                    row.Refusal is not null
                )),
        ];
}
