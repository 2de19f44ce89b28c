using System.Net;
using System.Text;
using RabiesPipeline.Data.Text;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>What the sign-in needs from the environment. It is no record, which would print its values.</summary>
internal sealed class MailSecrets(Func<string, string?> variable)
{
    private const int LongestQuote = 600;

    public string? Password { get; } = NullIfEmpty(variable(MailSettings.PasswordVariable));

    public string? ClientSecret { get; } = NullIfEmpty(variable(OAuthSettings.ClientSecretVariable)?.Trim());

    public string? RefreshToken { get; } = NullIfEmpty(variable(OAuthSettings.RefreshTokenVariable)?.Trim());

    /// <summary>
    /// A server's words, fit for the log and the store. It may repeat what it was sent, so each secret is hidden in
    /// every form in which it is sent.
    /// </summary>
    public string Quote(string said, string? user = null, string? accessToken = null)
    {
        var hidden = new[] { Password, ClientSecret, RefreshToken, accessToken }
            .OfType<string>()
            .SelectMany(secret =>
                new[]
                {
                    Base64($"\0{user}\0{secret}"),
                    Base64($"user={user}\u0001auth=Bearer {secret}\u0001\u0001"),
                    Base64(secret),
                    WebUtility.UrlEncode(secret),
                    Uri.EscapeDataString(secret).Replace("%20", "+", StringComparison.Ordinal),
                    secret,
                }
            )
            .OrderByDescending(form => form.Length)
            .Aggregate(said, (text, form) => text.Replace(form, "***", StringComparison.Ordinal));
        var line = Printable.Of(hidden.ReplaceLineEndings(" ")).Trim().TrimEnd('.');
        return line.Length > LongestQuote ? $"{line[..LongestQuote]}…" : line;
    }

    private static string? NullIfEmpty(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
}
