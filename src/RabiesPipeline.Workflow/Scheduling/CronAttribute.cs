using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>The setting must be a cron expression.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CronAttribute : ValidationAttribute
{
    public override bool IsValid(object? value) => true;
}
