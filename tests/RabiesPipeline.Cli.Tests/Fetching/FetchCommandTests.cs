using System.Text;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Cli.Tests.Fetching;

public sealed class FetchCommandTests : IDisposable
{
    private const string Key = "a-synthetic-key";

    private readonly Office office = new();

    [Fact]
    public void Twelve_months_are_published_with_no_file_touched_through_an_outage_and_an_expired_token()
    {
        var months = Month.Range(new(2024, 3), new(2025, 2)).ToList();
        var (outage, expiry) = (months[3], months[7]);
        var dhis2 = new Dhis2Service("North") { Token = Key };
        dhis2.Report("2024-03", 0, 2);
        using var server = new WebServer(dhis2.Answer);
        using var token = new Token(Key, server);
        using var post = new Postbox();
        office.Home.Write("appsettings.json", post.Settings());
        Settle($"{token.Keys}, {Dhis2Service.Keys}");
        office.Clock.Advance(TimeSpan.FromMinutes(1));
        using (var service = new Service(office))
        {
            foreach (var month in months.Skip(1))
            {
                var due = new DateTimeOffset((month + 1).FirstDay.AddDays(4), new(6, 0), TimeSpan.Zero);
                service.AdvanceTo(due.AddMinutes(-15));
                dhis2.Report(month.ToString(), 0, month.Number % 3);
                dhis2.Token = month == expiry ? $"{Key}-renewed" : dhis2.Token;
                server.Answer = month == outage ? _ => new(503, Header: "Retry-After: 3600") : dhis2.Answer;
                service.AdvanceTo(due);
                if (month == outage || month == expiry)
                {
                    Assert.Null(Published(month));
                    server.Answer = dhis2.Answer;
                    token.Set(dhis2.Token);
                    service.AdvanceTo(due.AddDays(1));
                }

                Assert.Equal(month.Number % 3, Published(month));
            }
        }

        Assert.Equal(
            months.Append(outage).Append(expiry).Order(),
            office.Published("town").Select(run => run.Header.Month)
        );
        Assert.Collection(
            post.To("operator"),
            mail => Assert.Contains("status 503", mail.TextBody),
            mail => Assert.Contains($"Put a new one in {token.Name}", mail.TextBody)
        );
        Assert.DoesNotContain(post.To("operator"), mail => mail.TextBody!.Contains(Key));
        AssertKeptNowhere(Key);
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void A_key_in_an_address_is_kept_nowhere_and_a_failed_fetch_exits_with_1()
    {
        using var server = new WebServer(request => request["key"] is [Key] ? new(200, Office.FourCases) : new(403));
        var url = $"{server.Url}/d/{Key}/my cases.csv?key={Key}";
        Settle($"// It was {url}\n /* or {url} */ \"url\": \"{url}\"");

        var printed = new List<Printed>
        {
            office.Rabies("check", "town").Exits(0),
            office.Rabies("run", "town").Exits(0),
        };
        office.Clock.Advance(TimeSpan.FromDays(1));
        printed.Add(office.Rabies("run", "town").Exits(0));
        Assert.Single(office.Published("town"));

        server.Answer = request => new(200, $"<html><a href='/login?next={request.Url}'>Sign in</a></html>");
        office.Clock.Advance(TimeSpan.FromDays(30));
        printed.Add(office.Rabies("run", "town").Exits(1));
        printed.Add(office.Rabies("status").Exits(1));
        printed.Add(office.Rabies("audit", "town", "--month", "2024-04").Exits(0));

        Assert.Contains("Fetched from 127.0.0.1", printed[0].Out);
        Assert.Contains("web page", printed[3].Error);
        Assert.Null(Published(new(2024, 4)));
        Assert.DoesNotContain(printed, one => (one.Out + one.Error).Contains(Key));
        AssertKeptNowhere(Key);
    }

    [Theory]
    [InlineData($""" "url": "http://example.invalid/cases.csv?key={Key}" """, "https://")]
    [InlineData($""" "url": "https://clerk:{Key}@example.invalid/cases.csv" """, "holds a password")]
    [InlineData($""" "url": "https://example.invalid/{Key}" "name": "a" """, "not valid JSON")]
    [InlineData($""" "link": "https://example.invalid/{Key}" """, "no such key")]
    [InlineData($""" "url": "https://example.invalid", "token": "{Key}" """, "no such key")]
    [InlineData($""" "url": "https://example.invalid", "secret": "{Key}" """, "RABIES_SECRET_")]
    [InlineData(""" "url": "https://example.invalid", "secret": "RABIES_SMTP_PASSWORD" """, "RABIES_SECRET_")]
    [InlineData(""" "url": "https://example.invalid", "secret": "RABIES_SMTP_CLIENT_SECRET" """, "RABIES_SECRET_")]
    [InlineData(""" "url": "https://example.invalid", "secret": "RABIES_SMTP_REFRESH_TOKEN" """, "RABIES_SECRET_")]
    [InlineData(""" "url": "https://example.invalid", "files": "cases*" """, "either")]
    [InlineData(""" "url": "https://example.invalid", "dhis2": { "level": 2 } """, "dhis2.dataSet")]
    [InlineData(""" "sheet": "2024" """, "it is missing")]
    public void Wrong_settings_are_refused_without_quoting_a_secret(string keys, string said)
    {
        Settle(keys);

        var refused = Assert.Throws<Workflow.UsageException>(() =>
            new Workflow.Sites.Home(office.Home.Root).Load("town")
        );

        Assert.Contains(said, refused.Message);
        Assert.DoesNotContain(Key, refused.Message);
    }

    [Fact]
    public void Add_lists_the_choices_of_DHIS2_and_writes_the_source()
    {
        var dhis2 = new Dhis2Service("North") { Token = Key };
        dhis2.Report("2024-03", 0, 7);
        using var server = new WebServer(dhis2.Answer);
        using var token = new Token(Key, server);
        office.Rabies("init", "town").Exits(0);
        string[] add =
        [
            "add",
            "town",
            $"{server.Url}/dhis-web-dashboard/#/",
            "--kind",
            "cases",
            "--secret",
            token.Name,
        ];

        var listed = office.Rabies(add).Exits(1).Out;
        Assert.Contains("1. Animal rabies", listed);
        Assert.DoesNotContain("Weekly", listed);

        office.Keyboard = new StringReader("1\n1\n1\n2\nyes\n");
        Assert.Contains("1. Rabid dogs", office.Rabies(add).Exits(0).Out);
        Assert.Contains("7 cases", office.Rabies("check", "town").Exits(0).Out);

        office.Keyboard = new StringReader("1\n1\n1\n2\nyes\n");
        Assert.Contains("has this source already", office.Rabies(add).Exits(2).Error);
    }

    [Theory]
    [InlineData("kobo", "/#/forms/aForm/summary")]
    [InlineData("odk", "/projects/7/forms/dogs/submissions")]
    [InlineData("kobo", "")]
    [InlineData("odk", "")]
    public void Add_takes_a_form_from_its_address_or_from_a_list(string service, string path)
    {
        var form = new FormService();
        form.Submit("onset=2024-03-03", "owner_name=Mr Private");
        using var server = new WebServer(form.Answer);
        using var token = new Token(FormService.SecretOf(service), server);
        office.Rabies("init", "town").Exits(0);
        office.Keyboard = new StringReader(path.Length > 0 ? "yes\n" : "1\nyes\n");
        string[] named = path.Length > 0 ? [] : ["--service", service];

        office.Rabies(["add", "town", server.Url + path, "--kind", "cases", "--secret", token.Name, .. named]).Exits(0);

        Assert.Contains("questions are stored: onset.", office.Rabies("check", "town").Exits(0).Out);
    }

    public void Dispose() => office.Dispose();

    private void Settle(string keys) => office.Settle("town", $$"""{ "sources": [ { "kind": "cases", {{keys}} } ] }""");

    private int? Published(Month month) =>
        office.InStore("town", store =>
            new Workflow.Runs.PublishedMonth(store, store.Runs.All().Last(run => run.Header.Month == month)).Cases[
                month
            ]
        );

    private void AssertKeptNowhere(string secret) =>
        Assert.DoesNotContain(Directory.GetFiles(office.Home.Root, "*", SearchOption.AllDirectories), file =>
            Path.GetFileName(file) != "pipeline.json"
            && Encoding.Latin1.GetString(File.ReadAllBytes(file)).Contains(secret)
        );
}
