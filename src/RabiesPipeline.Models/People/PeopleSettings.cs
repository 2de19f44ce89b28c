using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.People;

/// <summary>The rates that turn rabid dogs into exposures and deaths. A rate given here is fixed.</summary>
public sealed record PeopleSettings
{
    [Description(
        "People exposed by one rabid dog, reported or not. Estimated from the site's exposures and cases, else 0.386."
    )]
    [Range(0.001, 100)]
    public double? ExposuresPerRabidDog { get; init; }

    [Description("The share of exposed people treated in time. Estimated from the site's deaths, else 0.8.")]
    [Range(0d, 1)]
    public double? TreatedShare { get; init; }

    [Description(
        "The risk that an exposed person dies without treatment. "
            + "Roughly 0.165; estimated from the site's deaths if treatedShare is given."
    )]
    [Range(0.001, 1)]
    public double? UntreatedDeathRisk { get; init; }

    [Description(
        "The treated share that better access would reach. Default: "
            + "0.95, or halfway from the present share to 1 if that is higher."
    )]
    [Range(0d, 1)]
    public double? BetterTreatedShare { get; init; }

    [Description("The yearly rate at which a pre-exposure programme would vaccinate unprotected people.")]
    [Range(0d, 10)]
    public double PreExposureRate { get; init; } = PeopleAssumptions.PreExposureRate;

    [Description("Mean years for which pre-exposure vaccination protects a resident.")]
    [Range(0.1, 100)]
    public double ProtectionYears { get; init; } = PeopleAssumptions.ProtectionYears;
}
