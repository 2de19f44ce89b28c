using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>A person's word that a held version is right.</summary>
/// <param name="HeldBecause">What the operator was told when it was held.</param>
internal sealed record Acceptance(long FileVersionId, string HeldBecause, string? Reason, DateTimeOffset At);

/// <summary>Which versions have counted, and which held ones were accepted.</summary>
internal sealed class Admissions(SqliteConnection connection)
{
    public HashSet<long> Admitted() => [.. connection.Query<long>("SELECT file_version_id FROM admission")];

    public IReadOnlyList<Acceptance> Accepted() =>
        [
            .. connection
                .Query<(long Id, string HeldBecause, string? Reason, string At)>(
                    "SELECT file_version_id, held_because, reason, at FROM acceptance ORDER BY file_version_id"
                )
                .Select(row => new Acceptance(row.Id, row.HeldBecause, row.Reason, StoredText.Moment(row.At))),
        ];

    /// <summary>
    /// All or none, so that a run that was cut short judges the same versions when it is started again.
    /// </summary>
    public void Admit(IEnumerable<long> versions) =>
        InsertAll("INSERT INTO admission (file_version_id) VALUES (@id)", versions.Select(id => new { id }));

    public void Accept(IEnumerable<Acceptance> acceptances) =>
        InsertAll(
            """
            INSERT INTO acceptance (file_version_id, held_because, reason, at)
            VALUES (@FileVersionId, @HeldBecause, @Reason, @at)
            """,
            acceptances.Select(one => new
            {
                one.FileVersionId,
                one.HeldBecause,
                one.Reason,
                at = StoredText.Of(one.At),
            })
        );

    /// <summary>The first month of any case row that was ever read from a version, as YYYY-MM.</summary>
    public string? FirstCaseMonth(long version) =>
        connection.ExecuteScalar<string?>(
            "SELECT min(month) FROM case_row JOIN reading ON reading.id = reading_id WHERE file_version_id = @version",
            new { version }
        );

    private void InsertAll(string sql, IEnumerable<object> rows)
    {
        using var transaction = connection.BeginTransaction();
        connection.Execute(sql, rows.ToList());
        transaction.Commit();
    }
}
