using System.ComponentModel;

namespace RabiesPipeline.Workflow.Delivery;

/// <summary>
/// A site's <c>deliver</c> settings. The mail server belongs to the installation: see <see cref="MailSettings"/>.
/// </summary>
public sealed record DeliverySettings
{
    [Description("The addresses that are sent each bulletin. Default: nobody.")]
    [MailAddress]
    public IReadOnlyList<string> To { get; init; } = [];

    [Description(
        "The addresses that are told when a run of this site fails or its cases are late, besides those "
            + "in appsettings.json."
    )]
    [MailAddress]
    public IReadOnlyList<string> Operators { get; init; } = [];
}
