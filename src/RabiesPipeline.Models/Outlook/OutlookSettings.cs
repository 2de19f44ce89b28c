using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.People;

namespace RabiesPipeline.Models.Outlook;

/// <summary>The <c>outlook</c> settings of a site.</summary>
public sealed record OutlookSettings
{
    [Description("The share by which each value but vaccination is varied, up and down, to rank their pull on R0.")]
    [Range(0.01, 0.9)]
    public double SensitivitySpread { get; init; } = OutlookAssumptions.SensitivitySpread;

    [Description("The rates that turn rabid dogs into exposures and deaths of people.")]
    public PeopleSettings People { get; init; } = new();
}
