using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Dapper;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RabiesPipeline.Data.Store;

/// <summary>Finds the rows of a new reading that an earlier one has, so that only the others are stored.</summary>
internal sealed class SharedCaseRows(SqliteConnection connection, RowTable table, long readingId)
{
    /// <summary>The rows that must be stored, with their positions. Reading it to its end records the rest.</summary>
    public IEnumerable<(int Position, object?[] Row)> Without(IEnumerable<object?[]> rows)
    {
        using var cells = new BinaryWriter(new MemoryStream(), Encoding.UTF8);
        var earlier = Earlier(cells);
        var places = new Dictionary<UInt128, int>(earlier.Count);
        foreach (var (place, row) in earlier.Index())
        {
            places.TryAdd(row.Key, place);
        }

        var stretches = new List<Stretch>();
        var next = 0;
        foreach (var (position, row) in rows.Index())
        {
            // Among equal rows, the one that follows the last match keeps a stretch whole.
            var key = earlier.Count == 0 ? default : KeyOf(row, cells);
            var place = next < earlier.Count && earlier[next].Key == key ? next : places.GetValueOrDefault(key, -1);
            if (place < 0)
            {
                yield return (position, row);
                continue;
            }

            next = place + 1;
            var same = earlier[place];
            var stretch = new Stretch(position, 1, same.Reading, same.Position, (long)row[0]! - same.Line);
            if (stretches is [.., var last] && last.Following == stretch)
            {
                stretches[^1] = last with { Length = last.Length + 1 };
            }
            else
            {
                stretches.Add(stretch);
            }
        }

        connection.Execute(
            $"""
            INSERT INTO shared_case_rows (reading_id, position, length, from_reading_id, from_position, line_shift)
            VALUES ({readingId}, @Position, @Length, @FromReading, @FromPosition, @LineShift)
            """,
            stretches
        );
    }

    // The first cell is the line, which may differ.
    private static UInt128 KeyOf(object?[] row, BinaryWriter cells)
    {
        var buffer = (MemoryStream)cells.BaseStream;
        buffer.SetLength(0);
        foreach (var value in row.AsSpan(1))
        {
            RowTable.Write(cells, value);
        }

        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(buffer.GetBuffer().AsSpan(0, (int)buffer.Length), hash);
        return BinaryPrimitives.ReadUInt128LittleEndian(hash);
    }

    // The rows of the last reading of the same file, or else of the same source, each with the place where it is kept.
    private List<(UInt128 Key, long Reading, long Position, long Line)> Earlier(BinaryWriter cells)
    {
        var earlier = connection.ExecuteScalar<long?>(
            """
            WITH named AS (SELECT reading.*, name FROM reading JOIN file_version ON file_version.id = file_version_id)
            SELECT old.id FROM named AS old, named AS new
            WHERE new.id = @readingId AND old.id < new.id AND old.kind = new.kind AND old.refusal IS NULL
                AND (old.name = new.name OR old.source_json = new.source_json)
            ORDER BY old.name = new.name AND old.source_json = new.source_json DESC, old.id DESC LIMIT 1
            """,
            new { readingId }
        );
        if (earlier is null)
        {
            return [];
        }

        var sql = $"""
            SELECT position, reading_id, position, {table.Columns} FROM own_case_row WHERE reading_id = {earlier}
            UNION ALL
            SELECT shared.position + own.position - from_position, own.reading_id, own.position, {table.Columns}
            FROM shared_case_rows AS shared CROSS JOIN own_case_row AS own
            WHERE shared.reading_id = {earlier} AND own.reading_id = from_reading_id
                AND own.position >= from_position AND own.position < from_position + length
            """;
        var rows = new List<(long Place, (UInt128, long, long, long) Row)>();
        Check(raw.sqlite3_prepare_v2(connection.Handle, sql, out var statement));
        using (statement)
        {
            long Whole(int column) => raw.sqlite3_column_int64(statement, column);
            var row = new object?[raw.sqlite3_column_count(statement) - 3];
            while (Check(raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
            {
                for (var i = 0; i < row.Length; i++)
                {
                    row[i] = raw.sqlite3_column_type(statement, i + 3) switch
                    {
                        raw.SQLITE_INTEGER => (object)Whole(i + 3),
                        raw.SQLITE_FLOAT => raw.sqlite3_column_double(statement, i + 3),
                        raw.SQLITE_TEXT => raw.sqlite3_column_text(statement, i + 3).utf8_to_string(),
                        _ => null,
                    };
                }

                rows.Add((Whole(0), (KeyOf(row, cells), Whole(1), Whole(2), Whole(3))));
            }
        }

        return [.. rows.OrderBy(row => row.Place).Select(row => row.Row)];
    }

    private int Check(int code)
    {
        SqliteException.ThrowExceptionForRC(code, connection.Handle);
        return code;
    }

    private sealed record Stretch(long Position, long Length, long FromReading, long FromPosition, long LineShift)
    {
        /// <summary>The single row that would lengthen it.</summary>
        public Stretch Following => new(Position + Length, 1, FromReading, FromPosition + Length, LineShift);
    }
}
