using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Data.Fetching.Http;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// The <c>mail.oauth</c> section. Its variables do not start with <see cref="Secret.Prefix"/>, so no site can name
/// them.
/// </summary>
internal sealed record OAuthSettings : IValidatableObject
{
    public const string ClientSecretVariable = "RABIES_SMTP_CLIENT_SECRET";
    public const string RefreshTokenVariable = "RABIES_SMTP_REFRESH_TOKEN";

    [Required]
    public required string TokenUrl { get; init; }

    [Required]
    public required string ClientId { get; init; }

    public string? Scope { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Address.Parse(TokenUrl) is not { UserInfo: "" } address || !Address.IsPrivate(address))
        {
            yield return new("give an address that starts with https://, and holds no password.", [nameof(TokenUrl)]);
        }
    }
}
