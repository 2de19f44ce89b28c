using System.Net;
using System.Text.Json;
using RabiesPipeline.Data.Fetching.Http;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// Gets an OAuth 2 access token: with the refresh token where there is one, and otherwise with the client's own
/// credentials. A token lasts about an hour and mail is monthly, so none is kept.
/// </summary>
internal sealed class TokenServer(OAuthSettings settings, MailSecrets secrets)
{
    private const int MostReplyBytes = 1 << 20;

    private readonly Uri address = new(settings.TokenUrl);

    /// <returns>The token, or else why there is none.</returns>
    public (string? Token, MailFailure? Failure) Ask(TimeSpan timeout, CancellationToken cancellation)
    {
        if (secrets is { ClientSecret: null, RefreshToken: null })
        {
            var remedy = $"Put it in the environment variable {OAuthSettings.ClientSecretVariable}.";
            return (null, new($"There is no client secret for \"mail.oauth\". {remedy}", IsPermanent: true));
        }

        // A redirect could take the secret to another server.
        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback };
        using var http = new HttpClient(handler) { Timeout = timeout, MaxResponseContentBufferSize = MostReplyBytes };
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = Form() };
        request.Headers.Accept.ParseAdd("application/json");
        try
        {
            using var reply = http.Send(request, cancellation);
            return Read(reply.StatusCode, Parse(reply.Content.ReadAsStream(cancellation)));
        }
        catch (Exception failure)
            when (failure is HttpRequestException or IOException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            var reason = failure is OperationCanceledException ? failure : failure.GetBaseException();
            return Failed(
                $"could not be reached ({secrets.Quote(reason.Message)}). Check \"mail.oauth.tokenUrl\".",
                isPermanent: false
            );
        }
    }

    private static JsonElement Parse(Stream body)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonElement>(body);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static string? Text(JsonElement reply, string key) =>
        reply.ValueKind == JsonValueKind.Object
        && reply.TryGetProperty(key, out var value)
        && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    private FormUrlEncodedContent Form()
    {
        (string Key, string? Value)[] fields =
        [
            ("grant_type", secrets.RefreshToken is null ? "client_credentials" : "refresh_token"),
            ("client_id", settings.ClientId),
            ("client_secret", secrets.ClientSecret),
            ("refresh_token", secrets.RefreshToken),
            ("scope", settings.Scope),
        ];
        return new(
            fields.Where(field => field.Value is not null).Select(field => KeyValuePair.Create(field.Key, field.Value!))
        );
    }

    private (string?, MailFailure?) Read(HttpStatusCode status, JsonElement reply)
    {
        if (status == HttpStatusCode.OK)
        {
            // A proxy's own page looks like this too, so it may pass.
            return Text(reply, "access_token") is { Length: > 0 } token
                ? (token, null)
                : Failed("sent no access token. Check \"mail.oauth.tokenUrl\".", isPermanent: false);
        }

        var error = Text(reply, "error");
        var reason = string.Join(": ", new[] { error, Text(reply, "error_description") }.OfType<string>());
        var answered = $"answered {(int)status}{(reason.Length == 0 ? "" : $" ({secrets.Quote(reason)})")}.";
        var variables = secrets.RefreshToken is null
            ? OAuthSettings.ClientSecretVariable
            : $"{OAuthSettings.ClientSecretVariable} and {OAuthSettings.RefreshTokenVariable}";
        return (int)status is >= 500 or 408 or 429 || error == "temporarily_unavailable"
            ? Failed($"{answered} This should pass.", isPermanent: false)
            : Failed($"{answered} Check \"mail.oauth\", and {variables}, which may have expired.", isPermanent: true);
    }

    private (string?, MailFailure?) Failed(string what, bool isPermanent) =>
        (null, new($"The token server {Address.Origin(address)} {what}", isPermanent));
}
