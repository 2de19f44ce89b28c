using System.Text.Json;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class ServeTests : IDisposable
{
    private readonly Office office = new();

    // A server that started on the very second of a firing might give a site that firing as well as its first look.
    public ServeTests() => office.Clock.Advance(TimeSpan.FromMinutes(1));

    private DateTimeOffset Now => office.Clock.GetUtcNow();

    [Fact]
    public void Thirty_six_months_give_thirty_six_bulletins_across_downtime_a_restart_and_both_clock_changes()
    {
        var paris = TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris");
        var months = Month.Range(new(2024, 4), new(2027, 3)).ToList();
        DateTimeOffset Due(Month month) =>
            TimeZoneInfo.ConvertTimeToUtc((month + 1).FirstDay.AddDays(4).ToDateTime(new(6, 0)), paris);
        var missed = months[10..13];
        var restartedAfter = months[20];
        static string Since(Month first) => TinySite.With($""" "timeZone": "Europe/Paris", "from": "{first}" """);
        office.WithSite("town", Since(months[0]));
        var service = new Service(office);
        foreach (var month in months)
        {
            if (month == missed[0])
            {
                service.Dispose();
            }

            // A series shorter than a year has no forecast, which would take most of this test's time.
            if (month.Number % 6 == 0)
            {
                office.Settle("town", Since(Month.Max(months[0], month - 5)));
            }

            office.Clock.SetUtcNow(Due(month).AddDays(-2));
            office.Drop("town", "cases.csv", Office.FourCases);
            if (missed.Contains(month))
            {
                office.Clock.SetUtcNow(Due(month).AddDays(10));
                service = month == missed[^1] ? new Service(office) : service;
                continue;
            }

            service.AdvanceTo(Due(month).AddMinutes(-15));
            Assert.Equal(months.IndexOf(month), office.Published("town").Count);
            service.AdvanceTo(Due(month));
            if (month == restartedAfter)
            {
                service.Dispose();
                service = new Service(office);
            }
        }

        service.Dispose();

        var runs = office.Published("town");
        Assert.Equal(months, runs.Select(run => run.Header.Month));
        Assert.Equal(
            36,
            Directory.GetFiles(office.Home["reports"], "bulletin.pdf", SearchOption.AllDirectories).Length
        );
        var onTime = runs.Where(run => !missed.Contains(run.Header.Month)).ToList();
        Assert.All(onTime, run =>
            Assert.InRange(run.PublishedAt!.Value - Due(run.Header.Month), TimeSpan.Zero, TimeSpan.FromMinutes(15))
        );
        Assert.Equal([4, 5], onTime.Select(run => run.PublishedAt!.Value.UtcDateTime.Hour).Distinct().Order());
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void A_new_site_starts_with_the_latest_month_a_changed_schedule_counts_and_a_removed_site_rests()
    {
        office.WithSite("old");
        using var service = new Service(office);

        office.WithSite("new");
        service.Until(() => office.Published("new").Count > 0);
        office.Settle("new", TinySite.With(""" "schedule": "0 30 9 2 * ?" """));
        Directory.Delete(office.Home["pipelines/old"], recursive: true);
        service.Until(() =>
            office.Logs().Contains("2024-05-02T09:30", StringComparison.Ordinal)
            && office.Logs().Contains("no longer under", StringComparison.Ordinal)
        );
        service.AdvanceTo(new(2024, 5, 2, 9, 30, 0, TimeSpan.Zero));
        Assert.Equal(["2024-03", "2024-04"], Months("new"));

        service.AdvanceTo(new(2024, 5, 6, 0, 0, 0, TimeSpan.Zero));
        Assert.Equal(["2024-03"], Months("old"));
    }

    [Fact]
    public void A_failing_site_is_retried_ever_later_tells_its_operator_once_and_stops_no_other()
    {
        using var post = new Postbox();
        office.Home.Write("appsettings.json", post.Settings());
        office
            .WithSite("a-blocked")
            .WithSite("a-misspelt", """{ "sauces": [] }""")
            .WithSite("b-damaged")
            .WithSite("sound");
        office.Home.Write("reports/a-blocked", "a file where the folder should be");
        office.Home.Write("data/b-damaged.sqlite", "not a store");
        using var service = new Service(office);
        service.Until(() => office.Published("sound").Count > 0);

        foreach (var minutes in new[] { 1, 4, 16 })
        {
            service.AdvanceTo(Now.AddMinutes(minutes));
        }

        Assert.Equal(["00:01:00", "00:04:00", "00:16:00", "01:04:00"], Waits("a-blocked"));
        Assert.Equal(
            ["a-blocked", "a-misspelt", "b-damaged"],
            post.To("operator").Select(mail => mail.Subject!.Split(' ', ':')[3]).Order(StringComparer.Ordinal)
        );
        Assert.Contains(
            "cannot be written",
            office.Rabies("status", "a-blocked").Exits(1).Out,
            StringComparison.Ordinal
        );

        File.Delete(office.Home["reports/a-blocked"]);
        office.Settle("a-misspelt", Office.CasesOnly);
        service.Until(() => office.Published("a-misspelt").Count > 0);
        service.AdvanceTo(Now.AddMinutes(64));
        Assert.Equal(["2024-03"], Months("a-blocked"));
        office.Rabies("status", "a-blocked").Exits(0);
    }

    [Fact]
    public void Cases_that_come_late_are_published_as_a_revision_within_a_day()
    {
        office.WithSite("town");
        using var service = new Service(office);
        service.AdvanceTo(new(2024, 5, 5, 6, 0, 0, TimeSpan.Zero));
        service.AdvanceTo(Now.AddDays(1));
        Assert.Equal(["2024-03", "2024-04"], Months("town"));

        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-04-20\n");
        service.AdvanceTo(Now.AddDays(1));
        service.Until(() => office.Published("town").Count == 3);

        Assert.Equal(5, office.Summary("town", "2024-04").GetProperty("cases").GetProperty("total").GetInt32());
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void Mail_that_was_turned_away_is_sent_at_the_retry_without_a_new_run()
    {
        using var post = new Postbox { Refusal = "Try later" };
        office.Home.Write("appsettings.json", post.Settings());
        office.WithSite("town", TinySite.With(""" "deliver": { "to": ["director@example.org"] } """));
        using var service = new Service(office);
        service.Until(() => Waits("town").Count > 0);

        post.Refusal = null;
        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-03-20\n");
        service.AdvanceTo(Now.AddMinutes(5));
        service.AdvanceTo(Now.AddDays(2));

        Assert.Single(post.To("director"));
        Assert.Equal(["2024-03"], Months("town"));
    }

    [Fact]
    public void A_second_server_on_one_home_says_why_it_cannot_start()
    {
        office.WithSite("town");
        using var service = new Service(office);

        Assert.Contains("Another `rabies serve`", office.Rabies("serve").Exits(1).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_job_store_is_named_with_its_remedy()
    {
        office.Home.Write("data/scheduler/jobs.sqlite", "not a database at all");

        Assert.Contains("delete that file", office.Rabies("serve").Exits(1).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stop_signal_during_a_run_ends_it_cleanly_and_the_next_start_finishes_the_month()
    {
        Running.NeedsLinux();
        office.WithSite("town", TinySite.Closed);
        using (var server = new Running(Tool.Command(office.Home.Root, "serve")))
        {
            Wait.Until(() => File.Exists(office.Home["data/town.lock"]), server.ToString);
            server.Signal("TERM");
            Assert.DoesNotContain("error", server.End().Exits(0).Error, StringComparison.Ordinal);
        }

        office.Clock.SetUtcNow(DateTimeOffset.UtcNow);
        using var service = new Service(office);
        service.Until(() => office.Published("town").Count > 0);
        Assert.Equal(["2024-03"], Months("town"));
    }

    public void Dispose() => office.Dispose();

    private IEnumerable<string> Months(string site) =>
        office.Published(site).Select(run => run.Header.Month.ToString());

    private List<string?> Waits(string site) =>
        [
            .. office
                .Logs()
                .Split('\n')
                .SkipLast(1)
                .Select(line => JsonElement.Parse(line))
                .Where(entry => entry.TryGetProperty("Wait", out _) && entry.GetProperty("Site").GetString() == site)
                .Select(entry => entry.GetProperty("Wait").GetString()),
        ];
}
