using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Planning;

/// <summary>The <c>plan</c> settings of a site.</summary>
public sealed record PlanSettings
{
    /// <summary>The share of confined dogs that VaxPLAN expects fixed posts to reach.</summary>
    internal const double UsualReach = 0.8;

    [Description(
        "Doses in stock for the next 12 months, wastage included. Default: those of the last 12 months, else those that the target takes."
    )]
    [Range(0, 2_000_000_000)]
    public int? Doses { get; init; }

    [Description("Money for the next 12 months of vaccinating dogs. With doses as well, both limits hold.")]
    [Range(0, 1e15)]
    public double? Budget { get; init; }

    [Description(
        "The share of an area's dogs that teams can reach. Default: the highest of 0.8, the target and last year's coverage."
    )]
    [Range(0.01, 1)]
    public double? ReachableShare { get; init; }

    [Description("The share of doses that reach no dog. Default 0.1.")]
    [Range(0, 0.9)]
    public double Wastage { get; init; } = 0.1;

    [Description("Dogs that one team vaccinates in a day. Default 90.")]
    [Range(1, 10_000)]
    public int DogsPerTeamDay { get; init; } = 90;
}
