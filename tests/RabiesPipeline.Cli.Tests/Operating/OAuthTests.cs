using Microsoft.Extensions.Time.Testing;
using MimeKit;
using RabiesPipeline.Testing.Servers;
using RabiesPipeline.Workflow.Delivery;

namespace RabiesPipeline.Cli.Tests.Operating;

public sealed class OAuthTests : IDisposable
{
    private const string User = "clerk@example.org";
    private const string ClientSecret = "open sesame~&";

    private readonly WebServer tokens = new(_ => Reply.Json(new { access_token = "access-1", token_type = "Bearer" }));
    private readonly OAuthMailService post = new(User, "access-1");
    private readonly FakeTimeProvider clock = new();

    [Theory]
    [InlineData(ClientSecret, null, "client_credentials&client_id=office&client_secret=open+sesame~%26")]
    [InlineData("s\n", "1//r", "refresh_token&client_id=office&client_secret=s&refresh_token=1%2F%2Fr")]
    [InlineData(null, "r", "refresh_token&client_id=office&refresh_token=r")]
    public void One_token_sends_all_the_messages(string? secret, string? refreshToken, string form)
    {
        Assert.All(Send(Server(secret, refreshToken), "a", "b"), Assert.Null);

        var asked = Assert.Single(tokens.Requests);
        Assert.Equal(("POST", "/token", $"grant_type={form}&scope=mail"), (asked.Method, asked.Path, asked.Body));
        Assert.Equal((1, 2), (post.SignIns.Count, post.Messages.Count));
    }

    [Theory]
    [InlineData(
        401,
        """{ "error": "invalid_client", "error_description": "Expired.\r\nTrace 7" }""",
        "401 (invalid_client: Expired. Trace 7)",
        true
    )]
    [InlineData(400, $$"""{ "error": "{{ClientSecret}} or open+sesame~%26" }""", "400 (*** or ***)", true)]
    [InlineData(404, "<html>", "answered 404. Check", true)]
    [InlineData(400, """{ "error": "temporarily_unavailable" }""", "should pass", false)]
    [InlineData(429, "[]", "should pass", false)]
    [InlineData(503, "", "should pass", false)]
    [InlineData(200, "<html>", "no access token", false)]
    [InlineData(200, """{ "access_token": 7 }""", "no access token", false)]
    public void A_token_server_s_reason_is_given_and_only_a_passing_one_is_soon_tried_again(
        int status,
        string body,
        string said,
        bool isPermanent
    )
    {
        tokens.Answer = _ => new(status, body);
        var server = Server();

        Assert.Contains(said, Send(server, "a", "b")[1]!.Message, StringComparison.Ordinal);
        Send(server, "a");

        Assert.Equal((isPermanent ? 1 : 2, 0), (tokens.Requests.Count, post.SignIns.Count));
    }

    [Theory]
    [InlineData("535 5.7.3 No such mailbox", false, "(535: 5.7.3 No such mailbox)", true)]
    [InlineData("535-5.7.8 Not accepted\r\n535 5.7.8 Ask us", true, "(535: 5.7.8 Not accepted 5.7.8 Ask us)", true)]
    [InlineData("535 You sent {sent}", false, "(535: You sent ***)", true)]
    [InlineData("454 4.7.0 Busy", false, "(454: 4.7.0 Busy)", false)]
    public void A_mail_server_s_reason_is_given_and_a_sign_in_refused_for_good_waits_a_day(
        string refusal,
        bool challenges,
        string said,
        bool isPermanent
    )
    {
        (post.Refusal, post.ChallengesFirst) = (refusal, challenges);
        var server = Server();

        Assert.Contains(said, Send(server, "a", "b")[1]!.Message, StringComparison.Ordinal);
        clock.Advance(TimeSpan.FromHours(12));
        Send(server, "c");
        Assert.Equal(isPermanent ? 1 : 2, post.SignIns.Count);

        post.Refusal = null;
        clock.Advance(TimeSpan.FromHours(12));
        Assert.Null(Assert.Single(Send(server, "a")));
    }

    [Fact]
    public void A_redirect_is_not_followed()
    {
        using var other = new WebServer(tokens.Answer);
        tokens.Answer = _ => new(307, Header: $"Location: {other.Url}");

        Assert.Contains("answered 307", Send(Server(), "a")[0]!.Message, StringComparison.Ordinal);
        Assert.Empty(other.Requests);
    }

    [Fact]
    public void A_reply_that_breaks_off_is_a_passing_failure()
    {
        tokens.Answer = _ => new(200, "{") { Length = 100 };

        var failure = Send(Server(), "a")[0]!;

        Assert.Contains("could not be reached", failure.Message, StringComparison.Ordinal);
        Assert.False(failure.IsPermanent);
    }

    [Fact]
    public void A_missing_secret_is_named_and_no_server_is_asked()
    {
        Assert.Contains("RABIES_SMTP_CLIENT_SECRET", Send(Server(""), "a")[0]!.Message, StringComparison.Ordinal);
        Assert.Empty(tokens.Requests);
    }

    public void Dispose()
    {
        tokens.Dispose();
        post.Dispose();
    }

    private MailServer Server(string? secret = ClientSecret, string? refreshToken = null) =>
        MailServer.Of(
            new()
            {
                Host = "127.0.0.1",
                Port = post.Port,
                From = User,
                User = User,
                Oauth = new()
                {
                    TokenUrl = $"{tokens.Url}/token",
                    ClientId = "office",
                    Scope = "mail",
                },
            },
            name =>
                name switch
                {
                    OAuthSettings.ClientSecretVariable => secret,
                    OAuthSettings.RefreshTokenVariable => refreshToken,
                    _ => null,
                }
        );

    private List<MailFailure?> Send(MailServer server, params string[] users) =>
        [
            .. server
                .Send(
                    users,
                    user => user,
                    user =>
                        new()
                        {
                            To = { MailboxAddress.Parse($"{user}@example.org") },
                            Body = new TextPart("plain") { Text = "Hello" },
                        },
                    clock,
                    TestContext.Current.CancellationToken
                )
                .Select(outcome => outcome.Failure),
        ];
}
