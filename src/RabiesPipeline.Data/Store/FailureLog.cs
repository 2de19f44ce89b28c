using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Store;

/// <summary>Why a month could not be published.</summary>
public sealed record RunFailure(Month Month, DateTimeOffset Since, string Error);

/// <summary>The runs that published nothing, and so are not in the <see cref="RunLog"/>.</summary>
public sealed class FailureLog
{
    private readonly SqliteConnection connection;

    internal FailureLog(SqliteConnection connection) => this.connection = connection;

    /// <summary>Null where the last run worked.</summary>
    public RunFailure? Current() =>
        connection.QuerySingleOrDefault<(string Month, string At, string? Error)>(
            "SELECT month, at, error FROM run_failure ORDER BY id DESC LIMIT 1"
        )
            is { Error: { } error } row
            ? new(Month.Parse(row.Month), StoredText.Moment(row.At), error)
            : null;

    /// <summary>Writes nothing where the last run ended in the same way.</summary>
    /// <param name="error">Null for a run that worked.</param>
    public void Note(Month month, DateTimeOffset at, string? error)
    {
        if (Current()?.Error != error)
        {
            connection.Execute(
                "INSERT INTO run_failure (month, at, error) VALUES (@month, @at, @error)",
                new
                {
                    month = month.ToString(),
                    at = StoredText.Of(at),
                    error,
                }
            );
        }
    }
}
