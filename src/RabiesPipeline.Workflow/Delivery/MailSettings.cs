using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.Json.Serialization;

namespace RabiesPipeline.Workflow.Delivery;

public enum MailTls
{
    /// <summary>The connection must be upgraded to TLS before anything is sent.</summary>
    StartTls,

    /// <summary>TLS from the first byte, as on port 465.</summary>
    Implicit,

    /// <summary>Only for a server on this machine.</summary>
    None,
}

/// <summary>The <c>mail</c> section of <c>appsettings.json</c>. Without it nothing is mailed.</summary>
public sealed record MailSettings : IValidatableObject
{
    public const string PasswordVariable = "RABIES_SMTP_PASSWORD";
    private const int ImplicitTlsPort = 465;

    [Required]
    public required string Host { get; init; }

    [Range(1, 65535)]
    public int Port { get; init; } = 587;

    /// <summary>Default: implicit on port 465, none on loopback, and otherwise STARTTLS.</summary>
    public MailTls? Tls { get; init; }

    /// <summary>
    /// Who signs in, with the password in <see cref="PasswordVariable"/>. Null for a server that asks for none.
    /// </summary>
    public string? User { get; init; }

    [MailAddress]
    public required string From { get; init; }

    /// <summary>Told when a run of any site fails or its cases are late.</summary>
    [MailAddress]
    public IReadOnlyList<string> Operators { get; init; } = [];

    /// <summary>Signs <see cref="User"/> in with a token, in place of the password.</summary>
    [JsonInclude]
    internal OAuthSettings? Oauth { get; init; }

    internal MailTls Security =>
        Tls
        ?? (
            Port == ImplicitTlsPort ? MailTls.Implicit
            : IsLoopback ? MailTls.None
            : MailTls.StartTls
        );

    private bool IsLoopback =>
        IPAddress.TryParse(Host, out var address)
            ? IPAddress.IsLoopback(address)
            : Host.Equals("localhost", StringComparison.OrdinalIgnoreCase);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Uri.CheckHostName(Host) == UriHostNameType.Unknown)
        {
            yield return new("give the server's name alone, and its port under \"port\".", [nameof(Host)]);
        }

        if (Oauth is not null && string.IsNullOrEmpty(User))
        {
            yield return new("with \"oauth\", give the address of the mailbox that sends.", [nameof(User)]);
        }

        if (Security == MailTls.None && !IsLoopback)
        {
            yield return new(
                "mail to another machine must be encrypted. Write \"startTls\" or \"implicit\", or remove this key.",
                [nameof(Tls)]
            );
        }
    }
}
