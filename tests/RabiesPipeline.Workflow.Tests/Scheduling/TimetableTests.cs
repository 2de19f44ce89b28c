using System.Globalization;
using System.Text;
using RabiesPipeline.Data.Store;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Workflow.Scheduling;
using RabiesPipeline.Workflow.Settings;

namespace RabiesPipeline.Workflow.Tests.Scheduling;

public sealed class TimetableTests
{
    [Theory]
    [InlineData("0 6 5 * *", "2024-04-05T06:00+02:00")]
    [InlineData("0 0 6 5 * ?", "2024-04-05T06:00+02:00")]
    [InlineData("0 0 6 5 * ? 2025", "2025-01-05T06:00+01:00")]
    [InlineData("@monthly", "2024-04-01T00:00+02:00")]
    [InlineData("0 6 * * 1", "2024-04-01T06:00+02:00")]
    [InlineData("0 0 6 ? * 1", "2024-03-31T06:00+02:00")]
    [InlineData("30 2 31 3 *", "2024-03-31T03:00+02:00")]
    public void Both_forms_of_cron_are_read_in_the_site_s_zone_and_a_time_that_the_clocks_skip_still_comes(
        string schedule,
        string next
    ) => Assert.Equal(At(next), Of($""" "schedule": "{schedule}" """).NextAfter(At("2024-03-30T12:00Z")));

    [Theory]
    [InlineData("monthly", "not a cron expression")]
    [InlineData("", "not a cron expression")]
    [InlineData("0 25 5 * *", "not a cron expression")]
    [InlineData("0 6 30 2 *", "never comes")]
    public void A_wrong_schedule_is_refused_with_an_example(string schedule, string problem)
    {
        var message = Assert.Throws<UsageException>(() => Of($""" "schedule": "{schedule}" """)).Message;

        Assert.Contains(problem, message, StringComparison.Ordinal);
        Assert.Contains("\"0 6 5 * *\"", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"seed\": 1", "2024-04-05T03:59:59Z", "2024-02")]
    [InlineData("\"seed\": 1", "2024-04-05T04:00:00Z", "2024-03")]
    [InlineData("\"schedule\": \"0 0 1 * *\"", "2024-03-31T22:00:00Z", "2024-03")]
    [InlineData("\"until\": \"2019-12\"", "2024-04-06T00:00Z", "2019-12")]
    [InlineData("\"from\": \"2024-04\"", "2024-04-06T00:00Z", "")]
    [InlineData("\"schedule\": \"0 0 6 5 * ? 2090\"", "2024-04-06T00:00Z", "")]
    public void A_new_site_starts_with_the_latest_month_that_has_fallen_due(string keys, string now, string due) =>
        Assert.Equal(due, string.Join(' ', Of(keys).Unpublished([], At(now))));

    [Theory]
    [InlineData("2024-01", "2024-02 2024-03 2024-04")]
    [InlineData("2024-01 2024-04", "2024-02 2024-03")]
    [InlineData("2016-10 2024-01 2024-02 2024-03", "2024-04")]
    [InlineData("2023-11", "2023-12 2024-01 2024-02 2024-03 2024-04")]
    [InlineData("2024-01 2024-02 2024-03 2024-04 2024-05 2024-01!", "2024-01")]
    public void The_months_due_follow_from_the_record(string months, string due)
    {
        // Every run was made in February. One marked with ! was stored and never published.
        var made = At("2024-02-05T05:00Z");
        var runs = months
            .Split(' ')
            .Select(
                (month, id) =>
                    new StoredRun(
                        id,
                        new("town", Month.Parse(month[..7]), 1, made, "", "", 1),
                        "",
                        null,
                        month.Length == 7 ? made : null
                    )
            );

        Assert.Equal(due, string.Join(' ', Of("\"seed\": 1").Unpublished([.. runs], At("2024-05-20T00:00Z"))));
    }

    [Fact]
    public void The_wait_between_tries_grows_to_a_day_and_stays_there() =>
        Assert.Equal(
            [1, 4, 1024, 1440, 1440],
            new[] { 1, 2, 6, 7, 5000 }.Select(failures => new ServeSettings().WaitAfter(failures).TotalMinutes)
        );

    private static DateTimeOffset At(string moment) => DateTimeOffset.Parse(moment, CultureInfo.InvariantCulture);

    private static Timetable Of(string keys) =>
        new(
            SettingsReader.Read<SiteSettings>(
                Encoding.UTF8.GetBytes(
                    $$"""{ {{keys}}, "timeZone": "Europe/Paris", "sources": [ { "kind": "cases", "files": "*" } ] }"""
                ),
                "pipeline.json"
            )
        );
}
