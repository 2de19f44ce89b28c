using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

internal sealed record ErasedColumn(string Header, string? Reason, DateTimeOffset At);

/// <summary>The record of erasures.</summary>
internal sealed class Erasures(SqliteConnection connection)
{
    public IReadOnlyList<ErasedColumn> All() =>
        [
            .. connection
                .Query<(string Header, string? Reason, string At)>("SELECT header, reason, at FROM erasure ORDER BY id")
                .Select(row => new ErasedColumn(row.Header, row.Reason, StoredText.Moment(row.At))),
        ];

    /// <summary>Does nothing where the header is on record.</summary>
    public void Add(ErasedColumn column) =>
        connection.Execute(
            "INSERT INTO erasure (header, reason, at) SELECT @Header, @Reason, @at WHERE @Header NOT IN (SELECT header FROM erasure)",
            new
            {
                column.Header,
                column.Reason,
                at = StoredText.Of(column.At),
            }
        );

    /// <summary>The hash of a file as it was sent, then after each erasure from it.</summary>
    public IReadOnlyList<string> HashesOf(string sha256) =>
        [
            sha256,
            .. connection.Query<string>(
                "SELECT kept_sha256 FROM erased_content WHERE sha256 = @sha256 ORDER BY id",
                new { sha256 }
            ),
        ];
}
