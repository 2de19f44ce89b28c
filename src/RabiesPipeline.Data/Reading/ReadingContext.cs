using System.Text.Json.Serialization;
using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Data.Reading;

/// <summary>All that a reading depends on, apart from the file's bytes and its source's settings.</summary>
/// <param name="Today">Later dates are in the future, and two-digit years end here.</param>
public sealed record ReadingContext(DateOnly Today)
{
    /// <summary>Dates a case that is known only by its bite.</summary>
    public double IncubationDays { get; init; } = SiteParameters.DefaultIncubationDays;

    public VocabularySettings Vocabulary { get; init; } = new();

    /// <summary>
    /// The id of the site's zone, in which a time written in UTC gets its day. Null leaves the day as written.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? TimeZone { get; init; }
}
