using System.ComponentModel;

namespace RabiesPipeline.Bulletin;

/// <summary>A site's <c>bulletin</c> settings.</summary>
public sealed record BulletinSettings
{
    [Description("A PNG or JPEG file in the site's folder, shown on page 1.")]
    public string? Logo { get; init; }
}
