using RabiesPipeline.Workflow.Delivery;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;

namespace RabiesPipeline.Workflow.Tests.Delivery;

/// <summary>Settings are only read here. Nothing connects to the hosts that they name.</summary>
public sealed class MailSettingsTests
{
    private const string Server = """ "host": "mail.invalid", "from": "rabies@example.org" """;

    [Theory]
    [InlineData("mail.invalid", 587, MailTls.StartTls)]
    [InlineData("mail.invalid", 25, MailTls.StartTls)]
    [InlineData("mail.invalid", 465, MailTls.Implicit)]
    [InlineData("localhost.invalid", 25, MailTls.StartTls)]
    [InlineData("localhost", 25, MailTls.None)]
    [InlineData("::1", 25, MailTls.None)]
    public void TLS_is_required_except_on_loopback(string host, int port, MailTls expected) =>
        Assert.Equal(expected, Read($""" "host": "{host}", "port": {port}, "from": "rabies@example.org" """).Security);

    [Theory]
    [InlineData(""" "host": "mail.invalid", "from": "rabies@example.org", "tls": "none" """, "must be encrypted")]
    [InlineData(""" "host": "mail.invalid:25", "from": "rabies@example.org" """, "name alone")]
    [InlineData(""" "host": "mail.invalid", "from": "rabies" """, "not one mail address")]
    [InlineData(
        """ "host": "mail.invalid", "from": "rabies@example.org", "operators": ["a@example.org, b@example.org"] """,
        "not one mail address"
    )]
    [InlineData(
        """ "host": "mail.invalid", "from": "rabies@example.org", "Password": "opensesame" """,
        MailSettings.PasswordVariable
    )]
    [InlineData(""" "oauth": { "clientSecret": "opensesame" } """, OAuthSettings.ClientSecretVariable)]
    [InlineData(""" "oauth": { "refreshToken": "opensesame" } """, OAuthSettings.RefreshTokenVariable)]
    [InlineData($$""" {{Server}}, "oauth": { "client_secret": "opensesame" } """, "no such key")]
    [InlineData(
        $$""" {{Server}}, "oauth": { "tokenUrl": "https://login.invalid", "clientId": "a" } """,
        "the mailbox that sends"
    )]
    [InlineData(
        $$""" {{Server}}, "oauth": { "tokenUrl": "http://login.invalid", "clientId": "a" } """,
        "starts with https://"
    )]
    [InlineData(
        $$""" {{Server}}, "oauth": { "tokenUrl": "https://a:opensesame@login.invalid", "clientId": "a" } """,
        "holds no password"
    )]
    [InlineData(""" "from": "rabies@example.org" """, "\"mail.host\": it is missing")]
    public void A_wrong_setting_gets_its_remedy_and_a_password_is_never_repeated(string keys, string remedy)
    {
        var message = Assert.Throws<UsageException>(() => Read(keys)).Message;

        Assert.Contains(remedy, message, StringComparison.Ordinal);
        Assert.DoesNotContain("opensesame", message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_shipped_settings_name_no_mail_server_and_no_database()
    {
        var shipped = HomeSettings.Load(new Home(Folders.Repository));

        Assert.Equal((null, null), (shipped.Mail, shipped.Serve.Postgres));
    }

    private static MailSettings Read(string keys)
    {
        using var home = new TemporaryFolder();
        home.Write(HomeSettings.FileName, $$"""{ "mail": { {{keys}} } }""");
        return HomeSettings.Load(new Home(home.Root)).Mail!;
    }
}
