using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>The <c>serve</c> section of <c>appsettings.json</c>.</summary>
public sealed record ServeSettings
{
    /// <summary>How many sites one node runs at a time.</summary>
    [Range(1, 256)]
    public int SitesAtOnce { get; init; } = 2;

    /// <summary>How often <c>pipelines/</c> is searched for new, changed and removed sites.</summary>
    [Range(0.1, 86_400)]
    public double ScanSeconds { get; init; } = 10;

    /// <summary>The wait after a first failure.</summary>
    [Range(0.1, 86_400)]
    public double RetrySeconds { get; init; } = 60;

    /// <summary>An Npgsql connection string. Nodes that name the same database form a cluster.</summary>
    public string? Postgres { get; init; }

    /// <summary>Null makes no backups.</summary>
    [JsonInclude]
    internal BackupSettings? Backup { get; init; }

    /// <summary>Four times longer after each failure in a row, up to a day.</summary>
    public TimeSpan WaitAfter(int failures) =>
        TimeSpan.FromSeconds(Math.Min(RetrySeconds * Math.Pow(4, failures - 1), TimeSpan.SecondsPerDay));
}
