using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.Agents.Engine;

namespace RabiesPipeline.Models.Agents.Lattice;

/// <summary>
/// The experiment of Lachica and others. Each default is the poster's value, or is marked as our choice.
/// </summary>
public sealed record LatticeSettings : IValidatableObject
{
    private const double MostDogs = 200_000;

    [Description("Runs of each scenario (our choice).")]
    [Range(2, 2000)]
    public int Replicates { get; init; } = 100;

    [Description("The length of a run, in days.")]
    [Range(30, 36_500)]
    public int Days { get; init; } = 10_950;

    [Description("The side of the square lattice, in patches.")]
    [Range(10, 100_000)]
    public int Size { get; init; } = 500;

    [Description("Dogs at the start.")]
    [Range(1, 100_000)]
    public int Dogs { get; init; } = 100;

    [Description("How many of them are rabid.")]
    [Range(0, 100_000)]
    public int Rabid { get; init; } = 20;

    [Description("Mean births a day.")]
    [Range(0d, 200)]
    public double Births { get; init; } = 2;

    [Description("Mean deaths a day, from causes other than rabies.")]
    [Range(0d, 200)]
    public double Deaths { get; init; } = 2;

    [Description("Mean births a day under castration.")]
    [Range(0d, 200)]
    public double BirthsWithCastration { get; init; } = 1;

    [Description("Mean dogs caught a day under impounding.")]
    [Range(0d, 200)]
    public double Impounded { get; init; } = 1;

    [Description("Campaigns a year under vaccination, evenly spaced from the first day.")]
    [Range(0, 52)]
    public int CampaignsPerYear { get; init; } = 2;

    [Description("The share of dogs that a campaign reaches (our choice).")]
    [Range(0d, 1)]
    public double CampaignCoverage { get; init; } = 0.7;

    [Description("The share of dogs that routine vaccination reaches in a year (our choice).")]
    [Range(0d, 1)]
    public double RoutineCoverage { get; init; } = 0.25;

    [Description("Days for which a vaccinated dog is immune.")]
    [Range(1d, 36_500)]
    public double ImmunityDays { get; init; } = 1095;

    [Description("The share of dogs that are confined (our choice).")]
    [Range(0d, 1)]
    public double ConfinedShare { get; init; } = 1.0 / 3;

    [Description("The share of dogs that are strays (our choice).")]
    [Range(0d, 1)]
    public double StrayShare { get; init; } = 1.0 / 3;

    [Description("The share of dogs that are confined where all are owned.")]
    [Range(0d, 1)]
    public double ConfinedShareIfAllOwned { get; init; } = 0.65;

    [Description("How many patches from home a free-roaming dog goes (our choice).")]
    [Range(0, DailyPositions.WidestRange)]
    public int RoamingRange { get; init; } = 20;

    [Description("How many patches from its den a stray goes (our choice).")]
    [Range(0, DailyPositions.WidestRange)]
    public int StrayRange { get; init; } = 100;

    [Description("How many patches away a rabid dog sees another.")]
    [Range(0, 1000)]
    public int Sight { get; init; } = 20;

    [Description("The mean number of patches that a rabid dog runs before it looks for another (our choice).")]
    [Range(0d, 100_000)]
    public double RunLength { get; init; } = 20;

    [Description("How often in a day a rabid dog sets out to bite (our choice).")]
    [Range(0d, 24)]
    public double BitesPerDay { get; init; } = 1;

    [Description("Exposed dogs that arrive in a year.")]
    [Range(0d, 3650)]
    public double ImportsPerYear { get; init; }

    [Description(
        "With seasons, how far rainfall swings from its mean, in the units of the poster's probit (our choice)."
    )]
    [Range(0d, 100)]
    public double RainfallSwing { get; init; } = 3;

    /// <summary>
    /// Room for every dog that births and imports can bring, but for a chance below one in a billion.
    /// </summary>
    internal double Homes
    {
        get
        {
            var arrivals = Math.Max(Births, BirthsWithCastration) + (ImportsPerYear / 365);
            return Dogs + (Math.Max(0, arrivals - Deaths) * Days) + (7 * Math.Sqrt((arrivals + Deaths) * Days));
        }
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Rabid > Dogs)
        {
            yield return new("no more than the dogs at the start", [nameof(Rabid)]);
        }

        if (ConfinedShare + StrayShare > 1)
        {
            yield return new("a share that, with confinedShare, adds up to at most 1", [nameof(StrayShare)]);
        }

        if (Homes > MostDogs)
        {
            yield return new(
                "close enough to the deaths that the dogs stay under 200,000 over the run",
                [nameof(Births)]
            );
        }
    }
}
