using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Data.Store;

/// <summary>The record of runs, on which audits and the schedule rest.</summary>
public sealed class RunLog
{
    private readonly SqliteConnection connection;

    internal RunLog(SqliteConnection connection) => this.connection = connection;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<StoredRun> All() =>
        [
            .. connection
                .Query<(
                    long Id,
                    string Site,
                    string Month,
                    int Revision,
                    string StartedAt,
                    string Version,
                    string Platform,
                    long Seed,
                    string Settings,
                    string? Logo,
                    string? PublishedAt
                )>(
                    """
                    SELECT id, site, month, revision, started_at, version, platform, seed, settings_sha256, logo_sha256, publication.at
                    FROM run LEFT JOIN publication ON publication.run_id = run.id ORDER BY id
                    """
                )
                .Select(row => new StoredRun(
                    row.Id,
                    new(
                        row.Site,
                        Month.Parse(row.Month),
                        row.Revision,
                        StoredText.Moment(row.StartedAt),
                        row.Version,
                        row.Platform,
                        row.Seed
                    ),
                    row.Settings,
                    row.Logo,
                    row.PublishedAt is null ? null : StoredText.Moment(row.PublishedAt)
                )),
        ];

    /// <summary>In the order in which they ran.</summary>
    public IReadOnlyList<StepRecord> Steps(StoredRun run) => Steps(run, null);

    /// <summary>Null where the run had no such step.</summary>
    public StepRecord? Step(StoredRun run, string name) => Steps(run, name).SingleOrDefault();

    public IReadOnlyList<HashedFile> Outputs(StoredRun run) =>
        [
            .. connection.Query<HashedFile>(
                "SELECT name, sha256 FROM run_output WHERE run_id = @Id ORDER BY name",
                new { run.Id }
            ),
        ];

    public RunInputs Inputs(StoredRun run)
    {
        var versions = new FileVersions(connection).All().ToDictionary(version => version.Id);
        var readings = new Readings(connection);
        var inputs = connection
            .Query<(long ReadingId, int Source, string SavedOn, string SeenOn, bool InInbox)>(
                "SELECT reading_id, source_number, saved_on, seen_on, in_inbox FROM run_input WHERE run_id = @Id ORDER BY position",
                new { run.Id }
            )
            .Select(row =>
            {
                var reading = readings.Get(row.ReadingId);
                var version = versions[reading.FileVersionId] with
                {
                    Arrival = new(StoredText.Day(row.SavedOn), StoredText.Day(row.SeenOn)),
                };
                return new RunInput(version, reading, row.Source, row.InInbox);
            });
        return new(
            [.. inputs],
            StoredJson.Read<InboxNotes>(
                connection.QuerySingle<string>("SELECT inbox_json FROM run WHERE id = @Id", new { run.Id })
            )
        );
    }

    /// <summary>Stores the whole run or, if interrupted, none of it.</summary>
    public StoredRun Add(NewRun run)
    {
        var header = run.Header;
        var contents = new ContentTable(connection);
        using var transaction = connection.BeginTransaction();
        var settings = contents.Add(run.Settings);
        var logo = run.Logo is null ? null : contents.Add(run.Logo);
        var id = connection.ExecuteScalar<long>(
            """
            INSERT INTO run (site, month, revision, started_at, version, platform, seed, settings_sha256, logo_sha256, inbox_json)
            VALUES (@Site, @month, @Revision, @startedAt, @Version, @Platform, @Seed, @settings, @logo, @inbox) RETURNING id
            """,
            new
            {
                header.Site,
                month = header.Month.ToString(),
                header.Revision,
                startedAt = StoredText.Of(header.StartedAt),
                header.Version,
                header.Platform,
                header.Seed,
                settings,
                logo,
                inbox = StoredJson.Write(run.Inputs.Notes),
            }
        );
        if (run.Origin is { } origin)
        {
            new Origins(connection).Add(id, origin);
        }

        AddInputs(id, run.Inputs.Files);
        connection.Execute(
            """
            INSERT INTO run_step (run_id, position, name, status, json, error, input_sha256, result_sha256, milliseconds)
            VALUES (@id, @position, @Name, @status, @Json, @Error, @InputSha256, @ResultSha256, @Milliseconds)
            """,
            run.Steps.Select(
                (step, position) =>
                    new
                    {
                        id,
                        position,
                        step.Name,
                        status = step.Status.ToString(),
                        step.Json,
                        step.Error,
                        step.InputSha256,
                        step.ResultSha256,
                        step.Milliseconds,
                    }
            )
        );
        connection.Execute(
            "INSERT INTO run_output (run_id, name, sha256) VALUES (@id, @Name, @sha256)",
            run.Outputs.Select(file => new
                {
                    id,
                    file.Name,
                    sha256 = contents.Add(file.Bytes),
                })
                .ToList()
        );
        transaction.Commit();
        return new(id, header, settings, logo, null);
    }

    /// <summary>Keeps the first time, where a run's files are put back later.</summary>
    public void MarkPublished(StoredRun run, DateTimeOffset at) =>
        connection.Execute(
            "INSERT OR IGNORE INTO publication (run_id, at) VALUES (@Id, @at)",
            new { run.Id, at = StoredText.Of(at) }
        );

    private void AddInputs(long id, IReadOnlyList<RunInput> inputs) =>
        connection.Execute(
            """
            INSERT INTO run_input (run_id, position, reading_id, source_number, saved_on, seen_on, in_inbox)
            VALUES (@id, @position, @reading, @SourceNumber, @savedOn, @seenOn, @InInbox)
            """,
            inputs.Select(
                (input, position) =>
                    new
                    {
                        id,
                        position,
                        reading = input.Reading.Id,
                        input.SourceNumber,
                        savedOn = StoredText.Of(input.Version.Arrival.SavedOn),
                        seenOn = StoredText.Of(input.Version.Arrival.SeenOn),
                        input.InInbox,
                    }
            )
        );

    private List<StepRecord> Steps(StoredRun run, string? name) =>
        [
            .. connection
                .Query<(
                    string Name,
                    string Status,
                    string Json,
                    string? Error,
                    string Input,
                    string Result,
                    long Milliseconds
                )>(
                    """
                    SELECT name, status, json, error, input_sha256, result_sha256, milliseconds FROM run_step
                    WHERE run_id = @Id AND (@name IS NULL OR name = @name) ORDER BY position
                    """,
                    new { run.Id, name }
                )
                .Select(row => new StepRecord(
                    row.Name,
                    Enum.Parse<StepStatus>(row.Status),
                    row.Json,
                    row.Error,
                    row.Input,
                    row.Result,
                    row.Milliseconds
                )),
        ];
}
