using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Signals;

/// <summary>The <c>signals</c> settings of a site.</summary>
public sealed record SignalsSettings
{
    [Description(
        "The chance, under each fitted baseline, that a month's cases pass the alarm threshold. Default 0.01."
    )]
    [Range(0.0001, 0.2)]
    public double AlarmLevel { get; init; } = SignalsAssumptions.AlarmLevel;

    [Description(
        "The fewest cases in a month that can raise an alarm. One case after 24 clear months always does. Default 3."
    )]
    [Range(1, 1000)]
    public int FewestCases { get; init; } = SignalsAssumptions.FewestCases;

    [Description("The share of dogs to vaccinate each year. Default 0.7.")]
    [Range(0.01, 1)]
    public double CoverageTarget { get; init; } = SignalsAssumptions.CoverageTarget;
}
