using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Models.People;

/// <summary>
/// The values of Zhang and others (2011), doi:10.1371/journal.pone.0020891, as Agaba uses them. They are a study's
/// defaults only. A site's outlook uses <see cref="PeopleAssumptions"/>.
/// </summary>
internal static class PublishedDogHuman
{
    public static SpeciesRates Dogs { get; } =
        new(
            Births: 3e6, // A, puppies per year
            TransmissionRate: 1.58e-7, // β, per rabid dog per year
            PreExposureRate: 0.09, // k, per year
            PostExposureRate: 0.09, // k, per year
            ImmunityLossRate: 1, // λ, per year
            NaturalDeathRate: 0.08, // m, per year
            IncubationEndRate: 6, // σ, per year
            ClinicalRisk: 0.4, // r, a probability
            RabiesDeathRate: 1 // μ, per year
        );

    public static SpeciesRates People { get; } =
        new(
            Births: 1.54e7, // B, people per year
            TransmissionRate: 2.29e-12, // β₁, per rabid dog per year
            PreExposureRate: 0, // a, per year
            PostExposureRate: 0.54, // k₁, per year
            ImmunityLossRate: 1, // λ₁, per year
            NaturalDeathRate: 0.0066, // m₁, per year
            IncubationEndRate: 6, // σ₁, per year
            ClinicalRisk: 0.4, // r₁, a probability
            RabiesDeathRate: 1 // μ₁, per year
        );

    public static SeirState DogsAtStart { get; } = new(Susceptible: 3.5e7, Exposed: 2e5, Rabid: 1e5, Immune: 2e5);

    public static SeirState PeopleAtStart { get; } = new(Susceptible: 1.29e9, Exposed: 250, Rabid: 89, Immune: 2e5);
}
