using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// The <c>parameters</c> of a site. A value given here is fixed; the others are estimated, or take a default.
/// </summary>
public sealed record SiteParameters
{
    public const double DefaultIncubationDays = SeivDefaults.IncubationDays;

    [Description("Dogs in the site. Without it, the population files give the number.")]
    [Range(1, 1e9)]
    public double? Dogs { get; init; }

    [Description("People for each dog, used only where the site gives people and no dogs. Default 6.5.")]
    [Range(0.5, 1000)]
    public double? PeoplePerDog { get; init; }

    [Description("The share of rabid dogs that are reported. Default 0.1.")]
    [Range(0.001, 1)]
    public double? ReportedShare { get; init; }

    [Description("Mean days from a bite to the onset of rabies. Default 22.3.")]
    [Range(1d, 365)]
    public double? IncubationDays { get; init; }

    [Description("Mean days for which a vaccinated dog stays immune. Default 365.")]
    [Range(30d, 36500)]
    public double? ImmunityDays { get; init; }

    [Description("Mean days that a dog lives. Estimated from surveyed ages, else 1099.203.")]
    [Range(30d, 7300)]
    public double? LifeDays { get; init; }

    [Description("Mean days from onset to death. Estimated from the cases, else 2.534247.")]
    [Range(0.25, 60)]
    public double? SurvivalDays { get; init; }

    [Description("Dogs infected by one rabid dog where none is immune. Fitted to the cases, else 1.2.")]
    [Range(0d, 20)]
    public double? R0 { get; init; }

    [Description("The median of the lognormal prior for a fitted R0. Default 1.2.")]
    [Range(0.5, 10)]
    public double? R0PriorMedian { get; init; }

    [Description(
        "The standard deviation of the logarithm of R0 in that prior. Default 0.1; "
            + "a larger one lets the cases count for more."
    )]
    [Range(0.01, 2)]
    public double? R0PriorLogSd { get; init; }

    [Description("Infected dogs that arrive from outside in a year. Fitted to the cases.")]
    [Range(0, 1e6)]
    public double? ImportsPerYear { get; init; }
}
