using RabiesPipeline.Data.Reading;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Data.Tests.Fetching;

public sealed class FileFetchTests
{
    private const string Key = "a-synthetic-key";
    private static readonly Reply Cases = new(200, "id,onset\n1,2024-04-10\n2,2024-04-22\n3,2024-06-03\n");

    [Fact]
    public void The_same_data_make_no_version_and_vouch_for_each_new_month()
    {
        using var remote = new Remote(_ => Cases);
        remote.Site.Today = new(2024, 7, 2);
        var first = Remote.Hash(remote.Site.Ingest());

        remote.Site.Today = new(2024, 7, 4);
        remote.Server.Answer = _ => new(200, "Exported at 06:12\nid,onset\n3,2024-06-03\n2,2024-04-22\n1,2024-04-10\n");
        Assert.Equal(first, Remote.Hash(remote.Site.Ingest()));

        remote.Site.Today = new(2024, 8, 5);
        Assert.Equal([2, 0, 1, 0], remote.Site.Cases());
        Assert.Single(remote.Versions);
    }

    [Fact]
    public void The_order_of_two_rows_with_one_id_is_part_of_the_data()
    {
        using var remote = new Remote(_ => new(200, "id,onset\n1,2024-05-10\n1,2024-06-10\n"));
        Assert.Equal([0, 1], remote.Site.Cases());

        remote.Server.Answer = _ => new(200, "id,onset\n1,2024-06-10\n1,2024-05-10\n");
        Assert.Equal([1, 0], remote.Site.Cases());
    }

    [Fact]
    public void A_fetched_version_is_held_and_withdrawn_like_any_other()
    {
        using var remote = new Remote(_ => Cases);
        remote.Site.Ingest();
        remote.Server.Answer = _ => new(200, "id,onset\n1,2024-04-10\n");
        Assert.Equal("hold.endsEarlier", remote.Site.Refusal());

        remote.Site.Store.Files.SetWithdrawn([remote.Versions[^1]], true, null, default);
        Assert.Null(remote.Site.Refusal());
        Assert.Equal([2, 0, 1], remote.Site.Cases());
    }

    [Theory]
    [InlineData("expired", "denied", "Put a new one in RABIES_SECRET_TEST", 1)]
    [InlineData("sign-in page", "denied", "web page", 1)]
    [InlineData("endless redirects", "denied", "sign-in", 9)]
    [InlineData("gone", "unusable", "status 404", 1)]
    [InlineData("too large", "unusable", "256 MB", 1)]
    [InlineData("repeats the secret", "unusable", "repeats the secret", 1)]
    [InlineData("outage", "unreachable", "status 503", 4)]
    [InlineData("busy for an hour", "unreachable", "status 429", 1)]
    [InlineData("cut short", "unreachable", "broke off", 4)]
    public void A_fault_leaves_the_last_version_and_the_month_not_reported(
        string fault,
        string reason,
        string said,
        int tries
    )
    {
        using var remote = new Remote(_ => Cases, secret: Key);
        remote.Site.Ingest();
        Assert.Equal($"Bearer {Key}", Assert.Single(remote.Server.Requests).Authorization);
        remote.Site.Today = new(2024, 8, 5);
        remote.Server.Answer = _ =>
            fault switch
            {
                "expired" => new(401, Key),
                "sign-in page" => new(200, "\n<!DOCTYPE html><html><form>Sign in</form></html>"),
                "endless redirects" => new(302, Header: "Location: /login"),
                "gone" => new(404, Key),
                "too large" => Cases with { Length = ReadingLimits.MaxFileBytes + 1 },
                "repeats the secret" => new(200, $"Unknown key {Key}"),
                "outage" => new(503),
                "busy for an hour" => new(429, Header: "Retry-After: 3600"),
                _ => Cases with { Length = 1000 },
            };

        var message = remote.Fails(reason);

        Assert.Contains(said, message);
        Assert.DoesNotContain(Key, message);
        Assert.Equal(1 + tries, remote.Server.Requests.Count);
        Assert.Equal([2, 0, 1, null], remote.Site.Cases());
    }

    [Fact]
    public void A_server_that_falls_silent_is_given_up()
    {
        using var remote = new Remote(_ => Cases with { Length = 1000, Stalls = true });
        remote.Site.Network = remote.Site.Network with { Silence = TimeSpan.FromMilliseconds(100) };

        Assert.Contains("sent nothing", remote.Fails("unreachable"));
        Assert.Equal([1, 3, 9], remote.Pauses);
    }

    [Fact]
    public void Passing_faults_are_tried_again_no_sooner_than_the_server_asks()
    {
        var replies = new Queue<Reply>([
            new(429, Header: "Retry-After: 40"),
            new(502),
            new(503, Header: "Date: Fri, 05 Jul 2024 06:00:00 GMT\r\nRetry-After: Fri, 05 Jul 2024 06:02:00 GMT"),
            Cases,
        ]);
        using var remote = new Remote(_ => replies.Dequeue());

        Assert.Equal([2, 0, 1], remote.Site.Cases());
        Assert.Equal([40, 3, 120], remote.Pauses);
    }

    [Fact]
    public void A_redirect_to_another_server_is_followed_without_the_credential()
    {
        using var other = new WebServer(_ => Cases);
        using var remote = new Remote(_ => new(302, Header: $"Location: {other.Url}/file"), secret: Key);

        Assert.Equal([2, 0, 1], remote.Site.Cases());
        Assert.Null(Assert.Single(other.Requests).Authorization);
    }

    [Fact]
    public void A_key_in_the_address_does_not_follow_a_redirect_to_another_server()
    {
        using var other = new WebServer(_ => Cases);
        using var remote = new Remote(
            request => new(302, Header: $"Location: {other.Url}{request.Url.PathAndQuery}"),
            secret: Key,
            path: "/cases.csv?key={secret}"
        );

        Assert.DoesNotContain(Key, remote.Fails("denied"));
        Assert.Equal([Key], Assert.Single(remote.Server.Requests)["key"]);
        Assert.Empty(other.Requests);
    }

    [Theory]
    [InlineData("unset")]
    [InlineData("another server")]
    [InlineData("another folder")]
    public void A_secret_goes_only_where_the_environment_allows(string scope)
    {
        using var other = new WebServer(_ => Cases);
        using var remote = new Remote(_ => Cases, secret: Key, path: "/ours/../ours-too/cases.csv");
        remote.Environment[$"{Remote.Variable}_FOR"] = scope switch
        {
            "unset" => null,
            "another server" => other.Url,
            _ => $"{remote.Server.Url}/ours",
        };

        Assert.Contains($"{Remote.Variable}_FOR", remote.Fails("denied"));
        Assert.Empty(remote.Server.Requests);
    }
}
