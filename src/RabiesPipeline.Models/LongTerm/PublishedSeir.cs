namespace RabiesPipeline.Models.LongTerm;

/// <summary>
/// The values of Mata and others (2018), which are a study's defaults. A, β, k and λ are one of the combinations that
/// they explore. A site's outlook uses none of these: its values come from its calibration.
/// </summary>
internal static class PublishedSeir
{
    public static SeirParameters Values { get; } =
        new(
            Transmission.Density,
            Births: 5e5, // A, puppies per year
            TransmissionRate: 1e-6, // β, per dog per year
            VaccinationRate: 0.8, // k, per year
            ImmunityLossRate: 0.5, // λ, per year
            NaturalDeathRate: 0.08, // m, per year
            OnsetRate: 6, // σ, per year
            RabiesDeathRate: 1 // μ, per year
        );

    /// <summary>Dogs at the start of a path.</summary>
    public static SeirState Start { get; } = new(Susceptible: 1.03e7, Exposed: 2000, Rabid: 200, Immune: 2e6);
}
