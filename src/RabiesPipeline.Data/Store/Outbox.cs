using Dapper;
using Microsoft.Data.Sqlite;

namespace RabiesPipeline.Data.Store;

/// <summary>One revision's bulletin, for one address.</summary>
/// <param name="Error">Why the last attempt failed.</param>
public sealed record QueuedMail(
    long Id,
    long RunId,
    string Recipient,
    DateTimeOffset QueuedAt,
    DateTimeOffset? SentAt,
    string? Error
);

/// <summary>The record of what is to be mailed, and of what was.</summary>
public sealed class Outbox
{
    private readonly SqliteConnection connection;

    internal Outbox(SqliteConnection connection) => this.connection = connection;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<QueuedMail> All() =>
        [
            .. connection
                .Query<(long Id, long RunId, string Recipient, string QueuedAt, string? SentAt, string? Error)>(
                    "SELECT id, run_id, recipient, queued_at, sent_at, error FROM delivery ORDER BY id"
                )
                .Select(row => new QueuedMail(
                    row.Id,
                    row.RunId,
                    row.Recipient,
                    StoredText.Moment(row.QueuedAt),
                    row.SentAt is null ? null : StoredText.Moment(row.SentAt),
                    row.Error
                )),
        ];

    /// <summary>An address that is already queued for this run stays as it is.</summary>
    public void Queue(StoredRun run, IEnumerable<string> recipients, DateTimeOffset at) =>
        connection.Execute(
            "INSERT OR IGNORE INTO mail (run_id, recipient, queued_at) VALUES (@Id, @recipient, @at)",
            recipients.Select(recipient => new
            {
                run.Id,
                recipient,
                at = StoredText.Of(at),
            })
        );

    /// <param name="error">Null where the server took the message.</param>
    public void NoteAttempt(QueuedMail mail, DateTimeOffset at, string? error) =>
        connection.Execute(
            "INSERT INTO mail_attempt (mail_id, at, error) VALUES (@Id, @at, @error)",
            new
            {
                mail.Id,
                at = StoredText.Of(at),
                error,
            }
        );

    public bool WasAlerted(string subject, string recipient) =>
        connection.ExecuteScalar<bool>(
            "SELECT count(*) FROM alert WHERE subject = @subject AND recipient = @recipient",
            new { subject, recipient }
        );

    public void NoteAlert(string subject, string recipient, DateTimeOffset at) =>
        connection.Execute(
            "INSERT OR IGNORE INTO alert (subject, recipient, at) VALUES (@subject, @recipient, @at)",
            new
            {
                subject,
                recipient,
                at = StoredText.Of(at),
            }
        );
}
