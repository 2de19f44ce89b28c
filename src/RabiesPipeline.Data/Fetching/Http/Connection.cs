using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using RabiesPipeline.Data.Reading;

namespace RabiesPipeline.Data.Fetching.Http;

/// <summary>
/// The requests of one source to its server. Each gives a whole reply or a <see cref="FetchException"/>.
/// </summary>
internal sealed class Connection : IDisposable
{
    private const int MostRedirects = 8;

    private readonly SourceSettings source;
    private readonly Network network;
    private readonly Uri home;
    private readonly HttpClient client;
    private readonly CancellationTokenSource deadline;

    public Connection(SourceSettings source, Network network)
    {
        this.source = source;
        this.network = network;
        Secret = source.Secret is { } name ? new(name, network) : null;
        home = new(source.Url!.Replace(Secret.Placeholder, Uri.EscapeDataString(Secret?.Value ?? "")));
        if (Secret?.MayGoTo(home) == false)
        {
            throw Secret.NotAllowed();
        }

        client = new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,

                // Shared links need cookies between their redirects. A session's cookie would be a credential.
                UseCookies = Secret is null,

                // A proxy would see what is sent to this machine without encryption.
                UseProxy = !home.IsLoopback,

                // Compressed text that is cut short unpacks without an error. JSON shows the cut, and CSV does not.
                AutomaticDecompression = source.IsWholeRecord ? DecompressionMethods.All : DecompressionMethods.None,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("RabiesPipeline");
        client.DefaultRequestHeaders.Accept.ParseAdd(source.IsWholeRecord ? "application/json" : "*/*");
        deadline = CancellationTokenSource.CreateLinkedTokenSource(network.Cancellation);
        deadline.CancelAfter(network.Deadline);
    }

    public Secret? Secret { get; }

    /// <summary>Sent only to the source's own server, and there only where the secret may go.</summary>
    public string? Authorization { get; set; }

    private string SignInRemedy =>
        Secret is null
            ? "Share the data by a link that needs no sign-in, or name a variable with a token in \"secret\"."
            : "The token or password may have expired. "
                + (source.Dhis2 is null ? "" : "A DHIS2 token lasts 30 days, unless it is made to last longer. ")
                + $"Put a new one in {Secret.Name}, and restart the service.";

    /// <summary>What the source's address itself gives.</summary>
    public byte[] File() => Retry(() => Send(home, null));

    /// <param name="path">Below the source's address.</param>
    /// <param name="posted">Null for a GET.</param>
    public JsonElement Json(string path, object? posted = null) =>
        Retry(() =>
        {
            try
            {
                return JsonElement.Parse(Send(new($"{home.AbsoluteUri.TrimEnd('/')}/{path}"), posted));
            }
            catch (JsonException)
            {
                throw FetchException.Broken("a reply is not JSON, or breaks off");
            }
        });

    public T Retry<T>(Func<T> ask)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                return ask();
            }
            catch (FetchException failure) when (failure.IsPassing)
            {
                if (tries == Network.BackOff.Count || failure.RetryAfter > Network.LongestPause)
                {
                    // No longer passing, so that a retry around this one does not multiply the tries.
                    throw new FetchException(failure.Reason, failure.Message);
                }

                var pause = Network.BackOff[tries];
                network.Pause(failure.RetryAfter > pause ? failure.RetryAfter.Value : pause, deadline.Token);
            }
        }
    }

    public void Dispose()
    {
        client.Dispose();
        deadline.Dispose();
    }

    private static TimeSpan? RetryAfter(HttpResponseMessage reply) =>
        reply.Headers.RetryAfter?.Delta
        ?? reply.Headers.RetryAfter?.Date - (reply.Headers.Date ?? DateTimeOffset.UtcNow);

    // No format that the reader knows starts so.
    private static bool IsWebPage(ReadOnlySpan<byte> bytes) =>
        (bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes).TrimStart(" \t\r\n"u8) is [(byte)'<', var next, ..]
        && (next is (byte)'!' or (byte)'?' || char.IsAsciiLetter((char)next));

    private static string ErrorCode(byte[] body)
    {
        try
        {
            return
                JsonElement.Parse(body).At("errorCode").AsText() is ['E', _, _, _, _] code
                && code[1..].All(char.IsAsciiDigit)
                ? code
                : "";
        }
        catch (JsonException)
        {
            return "";
        }
    }

    private byte[] Send(Uri address, object? posted)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        try
        {
            return Task.Run(() => Follow(address, posted, silence)).GetAwaiter().GetResult();
        }
        catch (Exception failure)
            when (failure is OperationCanceledException or HttpRequestException or IOException or InvalidDataException)
        {
            network.Cancellation.ThrowIfCancellationRequested();
            throw failure switch
            {
                _ when deadline.IsCancellationRequested => new(
                    new("fetch.unreachable"),
                    $"it was not finished after {network.Deadline.TotalMinutes:0} minutes. "
                        + "Check the network and the server, then run again."
                ),
                _ when silence.IsCancellationRequested => FetchException.Unreachable(
                    $"the server sent nothing for {network.Silence.TotalSeconds:0} seconds"
                ),
                HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
                    FetchException.Unreachable("no secure connection was made: its certificate may have expired"),
                HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError } =>
                    FetchException.Unreachable("the server's name is not known"),
                _ => FetchException.Unreachable("the connection failed or broke off"),
            };
        }
    }

    private async Task<byte[]> Follow(Uri address, object? posted, CancellationTokenSource silence)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            var isTrusted = Address.Origin(address) == Address.Origin(home) && Secret?.MayGoTo(address) != false;
            if (!isTrusted && (posted is not null || Secret?.IsIn(address) == true))
            {
                throw FetchException.Denied(
                    "the server leads to another address, to which the secret may not be sent. Correct \"url\"."
                );
            }

            using var request = new HttpRequestMessage(posted is null ? HttpMethod.Get : HttpMethod.Post, address);
            request.Content = posted is null ? null : JsonContent.Create(posted);
            await (request.Content?.LoadIntoBufferAsync(silence.Token) ?? Task.CompletedTask);
            if (isTrusted && Authorization is not null)
            {
                request.Headers.TryAddWithoutValidation("Authorization", Authorization);
            }

            silence.CancelAfter(network.Silence);
            using var reply = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token);
            if ((int)reply.StatusCode is not (301 or 302 or 303 or 307 or 308))
            {
                var body = await Read(reply, silence);
                return Fault(reply, body) is { } fault ? throw fault : body;
            }

            address =
                Uri.TryCreate(address, reply.Headers.Location, out var next)
                && Address.IsPrivate(next)
                && (home.IsLoopback || !next.IsLoopback)
                    ? next
                    : throw FetchException.Unusable(
                        "the server leads to an address that is not https, or is on this machine. Correct \"url\"."
                    );
        }

        throw FetchException.Denied($"the server's redirects do not end, as when it wants a sign-in. {SignInRemedy}");
    }

    private async Task<byte[]> Read(HttpResponseMessage reply, CancellationTokenSource silence)
    {
        if (reply.Content.Headers.ContentLength > ReadingLimits.MaxFileBytes)
        {
            throw FetchException.TooLarge();
        }

        await using var stream = await reply.Content.ReadAsStreamAsync(silence.Token);
        using var body = new MemoryStream();
        var part = new byte[1 << 16];
        while (await stream.ReadAsync(part, silence.Token) is > 0 and var length)
        {
            silence.CancelAfter(network.Silence);
            body.Write(
                body.Length + length <= ReadingLimits.MaxFileBytes
                    ? part.AsSpan(0, length)
                    : throw FetchException.TooLarge()
            );
        }

        return body.ToArray();
    }

    private FetchException? Fault(HttpResponseMessage reply, byte[] body) =>
        ((int)reply.StatusCode, reply.StatusCode == HttpStatusCode.Conflict ? ErrorCode(body) : "") switch
        {
            (200, _) when IsWebPage(body) => FetchException.Denied(
                "the server sent a web page in place of data, as it does when it wants a sign-in. "
                    + $"Check that \"url\" leads to the data. {SignInRemedy}"
            ),
            (200, _) => null,
            (401, _) => FetchException.Denied($"the server refused the sign-in (status 401). {SignInRemedy}"),
            (403, _) or (_, "E7120" or "E7121") => FetchException.Denied(
                $"the server does not let this user read the data. Ask its keeper for that right. {SignInRemedy}"
            ),
            (408 or 429 or >= 500, _) or (_, "E7131") => FetchException.Unreachable(
                $"the server is busy or out of order (status {(int)reply.StatusCode})",
                RetryAfter(reply)
            ),
            var (status, code) => FetchException.Unusable(
                $"the server answered with status {$"{status} {code}".Trim()}. "
                    + "Check \"url\" and the source's ids, and that the data are still shared."
            ),
        };
}
