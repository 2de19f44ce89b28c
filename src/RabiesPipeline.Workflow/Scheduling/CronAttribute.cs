using System.ComponentModel.DataAnnotations;
using Quartz;

namespace RabiesPipeline.Workflow.Scheduling;

/// <summary>The setting must be a cron expression.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CronAttribute : ValidationAttribute
{
    private const string Forms =
        "Write minute, hour, day, month and weekday, such as \"0 6 5 * *\" for 06:00 on the 5th, or Quartz's "
        + "form, \"0 0 6 5 * ?\".";

    /// <summary>
    /// Five fields are crontab's. Six or seven are Quartz's, which begin with the second and number the weekdays from
    /// 1.
    /// </summary>
    public static CronExpression Parse(string text) =>
        CronExpression.Parse(
            text.Trim(),
            text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length == 5
                ? CronFormat.Unix
                : CronFormat.Quartz
        );

    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
    {
        try
        {
            return
                value is string text
                && Parse(text).WithTimeZone(TimeZoneInfo.Utc).GetNextValidTimeAfter(DateTimeOffset.UnixEpoch) is null
                ? new($"that day never comes. {Forms}")
                : null;
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            return new($"this is not a cron expression. {Forms}");
        }
    }
}
