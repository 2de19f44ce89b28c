using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Documents;

namespace RabiesPipeline.Bulletin;

/// <summary>A site's <c>bulletin</c> settings.</summary>
public sealed record BulletinSettings
{
    [Description("The paper size. Default a4.")]
    public Paper Paper { get; init; }

    [Description("The issuing office, shown above the title. Name an office, not a person.")]
    [MaxLength(120, ErrorMessage = "write a name of at most 120 characters.")]
    public string? Office { get; init; }

    [Description("A PNG or JPEG file in the site's folder, shown on page 1.")]
    public string? Logo { get; init; }
}
