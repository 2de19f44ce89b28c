using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace RabiesPipeline.Models.Agents;

/// <summary>The <c>agents</c> settings of a site.</summary>
public sealed record AgentSettings : IValidatableObject
{
    [Description("Runs of each scenario and intervention. Default: 100, and up to 400 where runs are quick.")]
    [Range(10, 10_000)]
    public int? Replicates { get; init; }

    [Description(
        "With more dogs than this infected at once, a run follows a sample of them and weights it. "
            + "Default 200; more is slower and more exact."
    )]
    [Range(100, 1_000_000)]
    public int MostFollowed { get; init; } = 200;

    [Description("Dogs per square kilometre in a site or area that is on no map. Default 100.")]
    [Range(1d, 20_000)]
    public double Density { get; init; } = 100;

    [Description("The share of dogs that never leave home. Default: from the survey, else 0.2.")]
    [Range(0, 0.95)]
    public double? ConfinedShare { get; init; }

    [Description("The share of dogs that are strays. Default: from the survey if it lists any, else 0.1.")]
    [Range(0d, 1)]
    public double? StrayShare { get; init; }

    [Description(
        "The share of a neighbourhood's dogs falling ill in a year at which "
            + "wary people halve a rabid dog's bites. Default 0.05."
    )]
    [Range(0.005, 0.2)]
    public double WaryIncidence { get; init; } = 0.05;

    [Description("The amounts of the interventions that are compared.")]
    public InterventionSettings Interventions { get; init; } = new();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ConfinedShare + StrayShare > 1)
        {
            yield return new("a share that, with confinedShare, adds up to at most 1", [nameof(StrayShare)]);
        }
    }
}

/// <summary>How much of each intervention is added to the normal programme.</summary>
public sealed record InterventionSettings
{
    [Description("The share of dogs reached by one more campaign each year. Default 0.5.")]
    [Range(0d, 1)]
    public double Campaign { get; init; } = 0.5;

    [Description("The share of dogs reached in a year by routine vaccination. Default 0.25.")]
    [Range(0d, 1)]
    public double Routine { get; init; } = 0.25;

    [Description("The share of births prevented by castration. Default 0.5.")]
    [Range(0d, 1)]
    public double Castration { get; init; } = 0.5;

    [Description("The share of strays caught in a year. Default 0.5.")]
    [Range(0, 0.999)]
    public double Impounding { get; init; } = 0.5;

    [Description("The share of free-roaming dogs that are confined from now on. Default 0.25.")]
    [Range(0d, 1)]
    public double Confinement { get; init; } = 0.25;

    [Description("The share by which faster removal shortens the time that a dog is rabid. Default 0.25.")]
    [Range(0d, 1)]
    public double Removal { get; init; } = 0.25;
}
