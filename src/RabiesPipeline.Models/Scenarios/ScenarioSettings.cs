using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>
/// One of a site's <c>scenarios</c>: what replaces the normal values from the day after the run month.
/// </summary>
public sealed record ScenarioSettings
{
    [Description("The scenario's name in the bulletin and in scenarios.csv.")]
    [Required]
    public required string Name { get; init; }

    [Description("How many months the change lasts. Without it, the change lasts.")]
    [Range(0, 1200)]
    public int? Months { get; init; }

    [Description("Yearly vaccination coverage during the change, from 0 to 1.")]
    [Range(0d, 1)]
    public double? Coverage { get; init; }

    [Description("Mean days from onset to death or removal during the change.")]
    [Range(0.25, 60)]
    public double? SurvivalDays { get; init; }

    [Description("The share of rabid dogs reported during the change.")]
    [Range(0d, 1)]
    public double? ReportedShare { get; init; }
}

/// <summary>The normal yearly campaign.</summary>
public sealed record CampaignPlan
{
    [Description(
        "The day of the campaign, as MM-DD. Without it, doses are spread over the months as in the last three years."
    )]
    [RegularExpression(
        @"^((0[1-9]|1[0-2])-(0[1-9]|1\d|2\d)|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)$",
        ErrorMessage = "a day of the year as MM-DD, such as 09-28"
    )]
    public string? On { get; init; }

    [Description("The share of dogs reached, from 0 to 1. Default: the mean of the last three years.")]
    [Range(0d, 1)]
    public double? Coverage { get; init; }
}
