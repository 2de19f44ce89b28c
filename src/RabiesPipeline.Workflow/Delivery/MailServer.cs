using System.Net.Sockets;
using System.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// The installation's mail server. This is the only type that holds the password, and no message of its repeats it.
/// </summary>
public sealed class MailServer(MailSettings settings, string? password)
{
    private const int TimeoutMilliseconds = 60_000;

    internal MailSettings Settings => settings;

    /// <summary>
    /// Sends each message by itself over one connection, so that a refused address costs the others nothing.
    /// </summary>
    /// <returns>
    /// For each message as soon as it is dealt with: null where the server took it, otherwise what went wrong.
    /// </returns>
    internal IEnumerable<(T Item, string? Error)> Send<T>(
        IEnumerable<T> items,
        Func<T, MimeMessage> compose,
        CancellationToken cancellation
    )
    {
        // Revocation lists are often out of reach of an office's network, and the check would then stop all mail.
        using var client = new SmtpClient { Timeout = TimeoutMilliseconds, CheckCertificateRevocation = false };
        string? unusable = null;
        foreach (var item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            unusable ??= client.IsConnected ? null : Connect(client, cancellation);
            using var message = compose(item);
            message.From.Add(MailboxAddress.Parse(settings.From));
            message.Headers.Add("Auto-Submitted", "auto-generated");

            // A message is never interrupted: the server might have taken it, and it would be sent again.
            yield return (item, unusable ?? Attempt(() => client.Send(message, CancellationToken.None)));
        }

        _ = Attempt(() => client.Disconnect(quit: true, CancellationToken.None));
    }

    private string? Connect(SmtpClient client, CancellationToken cancellation) =>
        settings.User is not null && string.IsNullOrEmpty(password)
            ? $"There is no password for {settings.User}. "
                + $"Put it in the environment variable {MailSettings.PasswordVariable}."
            : Attempt(() =>
            {
                var security = settings.Security switch
                {
                    MailTls.None => SecureSocketOptions.None,
                    MailTls.Implicit => SecureSocketOptions.SslOnConnect,
                    _ => SecureSocketOptions.StartTls,
                };
                client.Connect(settings.Host, settings.Port, security, cancellation);
                if (settings.User is not null)
                {
                    client.Authenticate(settings.User, password!, cancellation);
                }
            });

    private string? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or SocketException
                        or TimeoutException
                        or CommandException
                        or ProtocolException
                        or AuthenticationException
                        or SslHandshakeException
                        or NotSupportedException
                        or ServiceNotAuthenticatedException
                        or ServiceNotConnectedException
            )
        {
            var said = Redact(failure.Message).TrimEnd('.');
            return $"The mail server {settings.Host}:{settings.Port} "
                + failure switch
                {
                    AuthenticationException => $"refused the password of {settings.User}. "
                        + $"Check \"mail.user\" and {MailSettings.PasswordVariable}.",
                    ServiceNotAuthenticatedException =>
                        $"asks for a sign-in. Set \"mail.user\" and {MailSettings.PasswordVariable}.",
                    SslHandshakeException =>
                        $"gave no trusted TLS connection ({Redact(failure.GetBaseException().Message).TrimEnd('.')}). "
                            + "Check \"mail.port\" and \"mail.tls\", and that this machine trusts the "
                            + "server's certificate.",
                    NotSupportedException =>
                        $"lacks what is needed ({said}). Check \"mail.port\", \"mail.tls\" and \"mail.user\".",
                    SmtpCommandException refusal => $"answered {(int)refusal.StatusCode} ({said}). "
                        + "Check the addresses, or ask whoever runs that server.",
                    _ => $"could not be reached ({said}). "
                        + "Check \"mail.host\" and \"mail.port\", and that it is running.",
                };
        }
    }

    // A server may quote what it was sent, and the password is sent in base 64, alone or after the user's name.
    private string Redact(string text) =>
        string.IsNullOrEmpty(password)
            ? text
            : new[] { Base64($"\0{settings.User}\0{password}"), Base64(password), password }.Aggregate(
                text,
                (said, secret) => said.Replace(secret, "***", StringComparison.Ordinal)
            );

    private static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
}
