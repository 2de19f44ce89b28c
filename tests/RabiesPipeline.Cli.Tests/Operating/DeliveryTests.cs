using System.Text.Json;
using MimeKit;
using RabiesPipeline.Cli.Tests.Operating.Support;
using RabiesPipeline.Cli.Tests.Support;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class DeliveryTests : IDisposable
{
    private readonly Office office = new();
    private readonly Postbox post = new();

    public DeliveryTests()
    {
        office.WithSite("town", Listing("director"));
        office.Home.Write("appsettings.json", post.Settings());
    }

    [Fact]
    public void The_published_bulletin_is_mailed_once_with_its_key_messages()
    {
        Assert.Contains(
            "Mailed to director@example.org.",
            office.Rabies("run", "town").Exits(0).Out,
            StringComparison.Ordinal
        );
        office.Rabies("run", "town").Exits(0);

        var mail = Assert.Single(post.To("director"));
        var bulletin = JsonElement.Parse(
            office.InStore("town", store => store.Runs.Step(store.Runs.All()[0], "bulletin")!.Json)
        );
        Assert.Equal(bulletin.GetProperty("subject").GetString(), mail.Subject);
        Assert.NotEmpty(bulletin.GetProperty("keyMessages").EnumerateArray());
        Assert.All(bulletin.GetProperty("keyMessages").EnumerateArray(), message =>
            Assert.Contains(message.GetString()!, mail.TextBody, StringComparison.Ordinal)
        );
        using var attached = new MemoryStream();
        ((MimePart)Assert.Single(mail.Attachments)).Content!.DecodeTo(attached, TestContext.Current.CancellationToken);
        Assert.Equal(File.ReadAllBytes(office.Report("town", "2024-03", "bulletin.pdf")), attached.ToArray());
        Assert.Empty(post.To("operator"));
        Assert.Contains(
            "mailed to  director@example.org",
            office.Rabies("status").Exits(0).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_revision_is_mailed_in_the_site_s_language_and_says_what_changed()
    {
        office.Settle(
            "town",
            TinySite.With(
                """ "language": "es", "synthetic": true, "deliver": { "to": ["Dirección <director@example.org>"] } """
            )
        );
        office.Rabies("run", "town").Exits(0);
        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-03-29\n");
        office.Rabies("run", "town").Exits(0);

        var revised = post.To("director")[1];
        Assert.Equal(1, revised.Subject!.ToUpperInvariant().AsSpan().Count("REVISIÓN 2"));
        Assert.Contains("cases.csv", revised.TextBody, StringComparison.Ordinal);
        Assert.Contains("son sintéticos", revised.TextBody, StringComparison.Ordinal);
    }

    [Fact]
    public void A_refused_address_costs_the_others_nothing_and_alone_is_tried_again()
    {
        office.Settle("town", Listing("gone", "director"));
        post.UnknownUser = "gone";
        office.Rabies("run", "town").Exits(1);
        office.Rabies("run", "town").Exits(1);
        Assert.Contains(
            "was not mailed to gone@example.org",
            office.Rabies("status").Exits(1).Out,
            StringComparison.Ordinal
        );

        post.UnknownUser = null;
        office.Rabies("run", "town").Exits(0);

        Assert.Equal((1, 1), (post.To("gone").Count, post.To("director").Count));
        Assert.EndsWith(
            "the bulletin was not mailed",
            Assert.Single(post.To("operator")).Subject,
            StringComparison.Ordinal
        );
        office.Rabies("status").Exits(0);
    }

    [Fact]
    public void Next_month_s_run_sends_what_failed_but_not_a_revision_that_was_replaced()
    {
        post.Refusal = "Try later";
        office.Rabies("run", "town").Exits(1);
        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-03-29\n");
        office.Rabies("run", "town").Exits(1);

        post.Refusal = null;
        office.Clock.Advance(TimeSpan.FromDays(30));
        office.Drop("town", "cases.csv", Office.FourCases + "5,2024-03-29\n");
        office.Rabies("run", "town").Exits(0);

        Assert.Equal(
            ["town-2024-03.pdf", "town-2024-04.pdf"],
            post.To("director").Select(mail => ((MimePart)mail.Attachments.Single()).FileName)
        );
        Assert.EndsWith("March 2024 · Revision 2", post.To("director")[0].Subject, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_recipient_gets_this_month_s_bulletin_and_no_earlier_one()
    {
        office.Rabies("run", "town", "--month", "2024-02").Exits(0);
        office.Rabies("run", "town").Exits(0);
        office.Settle("town", Listing("DIRECTOR", "deputy"));

        office.Rabies("run", "town").Exits(0);

        Assert.Equal((2, 0, 1), (post.To("director").Count, post.To("DIRECTOR").Count, post.To("deputy").Count));
    }

    [Fact]
    public void Mail_is_off_until_a_server_is_named_and_what_ran_without_it_is_never_sent_later()
    {
        Assert.Contains(
            "Mail is off",
            office.Rabies("run", "town", "--month", "2024-01", "--no-mail").Exits(0).Error,
            StringComparison.Ordinal
        );
        File.Delete(office.Home["appsettings.json"]);
        Assert.Contains(
            "Mail is off",
            office.Rabies("run", "town", "--month", "2024-02").Exits(0).Error,
            StringComparison.Ordinal
        );

        office.Home.Write("appsettings.json", post.Settings());
        office.Rabies("run", "town").Exits(0);

        Assert.Single(post.To("director"));
    }

    [Fact]
    public void The_summary_says_that_delivery_is_skipped_where_nobody_is_listed()
    {
        office.Settle("town", Office.CasesOnly);
        office.Rabies("run", "town").Exits(0);

        var last = office.Summary("town", "2024-03").GetProperty("steps").EnumerateArray().Last();
        Assert.Equal(
            ("deliver", "skipped"),
            (last.GetProperty("name").GetString(), last.GetProperty("status").GetString())
        );
        Assert.Contains("deliver.to", last.GetProperty("reason").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_operator_is_told_once_that_the_cases_are_late()
    {
        office.Settle("town", TinySite.With(""" "deliver": { "operators": ["officer@example.org"] } """));
        office.Clock.Advance(TimeSpan.FromDays(30));

        office.Rabies("run", "town").Exits(0);
        office.Rabies("run", "town").Exits(0);

        Assert.EndsWith("the case data are late", Assert.Single(post.To("officer")).Subject, StringComparison.Ordinal);
        Assert.Contains("the end of 2024-04", Assert.Single(post.To("operator")).TextBody, StringComparison.Ordinal);
    }

    [Fact]
    public void The_operator_is_told_of_a_failed_run_and_of_wrong_settings_but_not_of_a_slip_at_the_keyboard()
    {
        office.Home.Write("reports/town", "a file where the folder should be");
        office.Rabies("run", "town").Exits(1);
        office.Rabies("run", "town").Exits(1);
        office.Rabies("run", "twon").Exits(2);
        office.Rabies("run", "town", "--month", "2030-01").Exits(2);
        office.Settle("town", "{");
        office.Rabies("run", "town").Exits(2);

        Assert.Collection(
            post.To("operator"),
            mail => Assert.Contains("The report cannot be written", mail.TextBody, StringComparison.Ordinal),
            mail => Assert.Contains("not valid JSON", mail.TextBody, StringComparison.Ordinal)
        );
        Assert.Empty(post.To("director"));
    }

    [Fact]
    public void A_server_that_offers_no_TLS_is_sent_nothing_where_TLS_is_required()
    {
        office.Home.Write("appsettings.json", post.Settings(""" "tls": "startTls" """));

        office.Rabies("run", "town").Exits(1);

        Assert.Contains("STARTTLS", office.Rabies("status").Exits(1).Out, StringComparison.Ordinal);
        Assert.Empty(post.To("director"));
    }

    [Theory]
    [InlineData("startTls")]
    [InlineData("implicit")]
    public void The_password_comes_from_the_environment_goes_only_to_a_trusted_server_and_is_written_nowhere(string tls)
    {
        Running.NeedsLinux();
        const string Password = "correct horse";
        using var certificate = Postbox.SelfSigned();
        using var secure = new Postbox(Password, certificate, implicitTls: tls == "implicit");
        office.Rabies("run", "town", "--no-mail").Exits(0);
        office.Home.Write("appsettings.json", secure.Settings($""" "tls": "{tls}", "user": "clerk" """));
        var said = "";
        string Run(string password, bool trusted, int code)
        {
            var command = Tool.Command(office.Home.Root, "run", "town", "--month", "2024-03");
            command.Environment["RABIES_SMTP_PASSWORD"] = password;
            command.Environment["SSL_CERT_FILE"] = trusted
                ? office.Home.Write("trusted.pem", certificate.ExportCertificatePem())
                : null;
            var printed = command.Run().Exits(code);
            said += printed.Out + printed.Error;
            return printed.Error;
        }

        Assert.Contains("no trusted TLS connection", Run(Password, trusted: false, 1), StringComparison.Ordinal);
        if (tls == "startTls")
        {
            Assert.Contains(
                "refused the password of clerk (535: ",
                Run("wrong horse", trusted: true, 1),
                StringComparison.Ordinal
            );
            secure.Refusal = $"You said {Password}";
            Assert.Contains("You said ***", Run(Password, trusted: true, 1), StringComparison.Ordinal);
            secure.Refusal = null;
        }

        Run(Password, trusted: true, 0);

        Assert.Single(secure.To("director"));
        Assert.DoesNotContain(
            " horse",
            said + office.Logs() + File.ReadAllText(office.Home["data/town.sqlite"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_scheduler_does_not_repeat_what_was_refused_for_good_until_it_is_restarted()
    {
        office.Settle("town", Listing("gone", "director"));
        post.UnknownUser = "gone";
        using (var service = new Service(office))
        {
            service.Until(() => post.To("operator").Count > 0);
            post.UnknownUser = null;
            service.AdvanceTo(office.Clock.GetUtcNow().AddMinutes(5));
            service.AdvanceTo(office.Clock.GetUtcNow().AddDays(2));
        }

        Assert.Equal((0, 1), (post.To("gone").Count, post.To("director").Count));
        Assert.Equal(1, office.Logs().AsSpan().Count("will be tried again within"));
        Assert.Contains("refused for good, with 550", office.Rabies("status").Exits(1).Out, StringComparison.Ordinal);

        using var restarted = new Service(office);
        restarted.Until(() => post.To("gone").Count > 0);
        Assert.Equal((1, 1), (post.To("gone").Count, post.To("director").Count));
    }

    [Fact]
    public void OAuth_takes_its_secret_from_the_environment_and_neither_that_nor_the_token_is_written_anywhere()
    {
        using var tokens = new WebServer(_ => Reply.Json(new { access_token = "token-horse" }));
        using var server = new OAuthMailService("clerk@example.org", "token-horse") { Refusal = "535 Not token-horse" };
        office.Rabies("run", "town", "--no-mail").Exits(0);
        office.Home.Write(
            "appsettings.json",
            $$"""
            { "mail": { "host": "127.0.0.1", "port": {{server.Port}}, "from": "clerk@example.org", "user": "clerk@example.org",
                        "oauth": { "tokenUrl": "{{tokens.Url}}/token", "clientId": "office" } } }
            """
        );
        string Run(int code)
        {
            var command = Tool.Command(office.Home.Root, "run", "town", "--month", "2024-03");
            command.Environment["RABIES_SMTP_CLIENT_SECRET"] = "secret-horse";
            var printed = command.Run().Exits(code);
            return printed.Out + printed.Error;
        }

        var refused = Run(1);
        server.Refusal = null;
        var said = refused + Run(0);

        Assert.Contains("(535: Not ***)", refused, StringComparison.Ordinal);
        Assert.Contains("town-2024-03.pdf", Assert.Single(server.Messages), StringComparison.Ordinal);
        Assert.Contains("client_secret=secret-horse", tokens.Requests.Last().Body, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "-horse",
            said + office.Logs() + File.ReadAllText(office.Home["data/town.sqlite"]),
            StringComparison.Ordinal
        );
    }

    public void Dispose()
    {
        post.Dispose();
        office.Dispose();
    }

    private static string Listing(params string[] users) =>
        TinySite.With(
            $$""" "deliver": { "to": {{JsonSerializer.Serialize(users.Select(user => $"{user}@example.org"))}} } """
        );
}
