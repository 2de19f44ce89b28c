using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>The <c>serve.backup</c> section of <c>appsettings.json</c>.</summary>
internal sealed record BackupSettings
{
    /// <summary>In UTC.</summary>
    [Cron]
    public string Schedule { get; init; } = "0 22 * * *";

    /// <summary>A relative path starts at the home.</summary>
    [Required]
    public string Folder { get; init; } = "backups";

    /// <summary>How many of the newest backups stay.</summary>
    [Range(1, 10_000)]
    public int Keep { get; init; } = 7;

    /// <summary>For how many months the last backup of each stays too.</summary>
    [Range(0, 1200)]
    public int KeepMonths { get; init; } = 12;
}
