using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>One conversation with the mail server. Each method returns null where it worked.</summary>
internal sealed class MailConnection(MailSettings settings, MailSecrets secrets) : IDisposable
{
    private const int TimeoutMilliseconds = 60_000;

    // Revocation lists are often out of reach of an office's network, and the check would then stop all mail.
    private readonly SmtpClient client = new() { Timeout = TimeoutMilliseconds, CheckCertificateRevocation = false };
    private string? accessToken;

    public bool IsOpen => client.IsConnected;

    /// <summary>Connects and signs in.</summary>
    public MailFailure? Open(CancellationToken cancellation)
    {
        if (settings.Oauth is { } oauth)
        {
            (accessToken, var failure) = new TokenServer(oauth, secrets).Ask(
                TimeSpan.FromMilliseconds(TimeoutMilliseconds),
                cancellation
            );
            if (failure is not null)
            {
                return failure;
            }
        }
        else if (settings.User is not null && secrets.Password is null)
        {
            return new(
                $"There is no password for {settings.User}. "
                    + $"Put it in the environment variable {MailSettings.PasswordVariable}.",
                IsPermanent: true
            );
        }

        var security = settings.Security switch
        {
            MailTls.None => SecureSocketOptions.None,
            MailTls.Implicit => SecureSocketOptions.SslOnConnect,
            _ => SecureSocketOptions.StartTls,
        };
        return Attempt(() =>
        {
            client.Connect(settings.Host, settings.Port, security, cancellation);
            if (accessToken is not null)
            {
                client.Authenticate(new SaslMechanismOAuth2(settings.User!, accessToken), cancellation);
            }
            else if (settings.User is not null)
            {
                client.Authenticate(settings.User, secrets.Password!, cancellation);
            }
        });
    }

    /// <summary>A message is never interrupted: the server might have taken it, and it would be sent again.</summary>
    public MailFailure? Send(MimeMessage message) => Attempt(() => client.Send(message, CancellationToken.None));

    public void Dispose()
    {
        _ = Attempt(() => client.Disconnect(quit: true, CancellationToken.None));
        client.Dispose();
    }

    private MailFailure? Attempt(Action work)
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
            var (what, isPermanent) = Explain(failure);
            return new($"The mail server {settings.Host}:{settings.Port} {what}", isPermanent);
        }
    }

    // In SMTP a reply in the 400s is a passing refusal, and one in the 500s a permanent one. MailKit starts the message
    // of a failed sign-in with that number.
    private (string What, bool IsPermanent) Explain(Exception failure)
    {
        var reason = failure is SslHandshakeException ? failure.GetBaseException() : failure;
        var said = secrets.Quote(reason.Message, settings.User, accessToken);
        return failure switch
        {
            AuthenticationException when failure.Message.StartsWith('4') => (
                $"could not sign in {settings.User} just now ({said}). This should pass.",
                false
            ),
            AuthenticationException when accessToken is not null => (
                $"refused the token for {settings.User} ({said}). "
                    + "Check \"mail.oauth.scope\", and that the application may send as \"mail.user\".",
                true
            ),
            AuthenticationException => (
                $"refused the password of {settings.User} ({said}). Check \"mail.user\" and "
                    + $"{MailSettings.PasswordVariable}. If the server takes no passwords, set \"mail.oauth\".",
                true
            ),
            ServiceNotAuthenticatedException => (
                $"asks for a sign-in ({said}). Set \"mail.user\", and {MailSettings.PasswordVariable} or \"mail.oauth\".",
                true
            ),
            SslHandshakeException => (
                $"gave no trusted TLS connection ({said}). "
                    + "Check \"mail.port\" and \"mail.tls\", and that this machine trusts the server's certificate.",
                false
            ),
            NotSupportedException => (
                $"lacks what is needed ({said}). Check \"mail.port\", \"mail.tls\", \"mail.user\" and \"mail.oauth\".",
                true
            ),
            SmtpCommandException { StatusCode: var code } when (int)code >= 500 => (
                $"refused for good, with {(int)code} ({said}). Check the addresses, or ask whoever runs that server. "
                    + "Then use `rabies run`, or restart `serve`.",
                true
            ),
            SmtpCommandException { StatusCode: var code } => (
                $"answered {(int)code} ({said}). If this does not pass, ask whoever runs that server.",
                false
            ),
            _ => (
                $"could not be reached ({said}). Check \"mail.host\" and \"mail.port\", and that it is running.",
                false
            ),
        };
    }
}
