using Dapper;
using Microsoft.Data.Sqlite;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Data.Store;

/// <summary>The program and the folder that a run came from.</summary>
/// <param name="ProgramSha256">Null where keeping the program was turned off.</param>
/// <param name="SiteFolder">Relative to the home, if it lay under <c>pipelines/</c>.</param>
internal sealed record RunOrigin(string? ProgramSha256, string SiteFolder);

/// <summary>Where runs came from, and which of them may repeat one that was lost in a restore.</summary>
internal sealed class Origins(SqliteConnection connection)
{
    /// <summary>Null for a run of version 1.0.0.</summary>
    public RunOrigin? Of(StoredRun run) =>
        connection
            .Query<(string? Program, string Folder)>(
                "SELECT program_sha256, site_folder FROM run_origin WHERE run_id = @Id",
                new { run.Id }
            )
            .Select(row => new RunOrigin(row.Program, row.Folder))
            .SingleOrDefault();

    public void Add(long runId, RunOrigin origin) =>
        connection.Execute(
            "INSERT INTO run_origin (run_id, program_sha256, site_folder) VALUES (@runId, @ProgramSha256, @SiteFolder)",
            new
            {
                runId,
                origin.ProgramSha256,
                origin.SiteFolder,
            }
        );

    /// <summary>Notes that a month's revisions up to this one may have gone out after the backup was made.</summary>
    public void NoteRestored(Month month, int revision, DateTimeOffset at) =>
        connection.Execute(
            "INSERT INTO restored_month (month, revision, restored_at) VALUES (@month, @revision, @at)",
            new
            {
                month = month.ToString(),
                revision,
                at = StoredText.Of(at),
            }
        );

    public bool MayRepeat(RunHeader run) =>
        connection.ExecuteScalar<bool>(
            "SELECT count(*) > 0 FROM restored_month WHERE month = @month AND revision >= @Revision",
            new { month = run.Month.ToString(), run.Revision }
        );
}
