using System.ComponentModel.DataAnnotations;
using MimeKit;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// The setting must be a mail address, or a list of them. Each may carry a name, as in <c>Name
/// &lt;name@example.org&gt;</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MailAddressAttribute : ValidationAttribute
{
    /// <summary>
    /// The addresses without their names, each once. A name may be respelt without making a new recipient.
    /// </summary>
    public static IReadOnlyList<string> Bare(IEnumerable<string> addresses) =>
        [
            .. addresses
                .Select(address => MailboxAddress.Parse(address).Address)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext) =>
        (value as IEnumerable<string> ?? (value is string one ? [one] : [])).FirstOrDefault(text => !IsAddress(text))
            is { } wrong
            ? new($"\"{wrong}\" is not one mail address. Write each in its own quotes, such as \"name@example.org\".")
            : null;

    private static bool IsAddress(string text) =>
        !text.Any(char.IsControl) && MailboxAddress.TryParse(text, out var address) && address.Domain.Length > 0;
}
