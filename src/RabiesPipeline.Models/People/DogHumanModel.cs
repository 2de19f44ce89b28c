using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Ode;

namespace RabiesPipeline.Models.People;

/// <summary>One species' rates in the model of dogs and people, per year.</summary>
/// <param name="Births">A or B.</param>
/// <param name="TransmissionRate">β or β₁, per rabid dog.</param>
/// <param name="PreExposureRate">The rate at which the susceptible are vaccinated: k for dogs, a for people.</param>
/// <param name="PostExposureRate">The rate at which the exposed are vaccinated: k for dogs, k₁ for people.</param>
/// <param name="ImmunityLossRate">λ or λ₁.</param>
/// <param name="NaturalDeathRate">m or m₁.</param>
/// <param name="IncubationEndRate">σ or σ₁, one over the incubation period.</param>
/// <param name="ClinicalRisk">r or r₁, the share of untreated exposures that end in rabies.</param>
/// <param name="RabiesDeathRate">μ or μ₁.</param>
public sealed record SpeciesRates(
    double Births,
    double TransmissionRate,
    double PreExposureRate,
    double PostExposureRate,
    double ImmunityLossRate,
    double NaturalDeathRate,
    double IncubationEndRate,
    double ClinicalRisk,
    double RabiesDeathRate
)
{
    /// <summary>m + σ + k.</summary>
    internal double ExposedExitRate => NaturalDeathRate + IncubationEndRate + PostExposureRate;

    /// <summary>I/E at an equilibrium: σr / (m + μ).</summary>
    internal double RabidPerExposed => IncubationEndRate * ClinicalRisk / (NaturalDeathRate + RabiesDeathRate);

    /// <summary>
    /// At an equilibrium, births balance deaths: A = S × this.Susceptible + E × this.Exposed, where each term counts
    /// the deaths of those who pass from that compartment to R or I.
    /// </summary>
    internal (double Susceptible, double Exposed) DeathsPer =>
        (
            NaturalDeathRate * (1 + (PreExposureRate / ImmuneExitRate)),
            (NaturalDeathRate * (1 + (PostExposureRate / ImmuneExitRate))) + (IncubationEndRate * ClinicalRisk)
        );

    private double ImmuneExitRate => NaturalDeathRate + ImmunityLossRate;

    /// <summary>The equilibrium of this species beside a steady number of rabid dogs.</summary>
    internal SeirState SteadyBeside(double rabidDogs)
    {
        var exposedPerSusceptible = TransmissionRate * rabidDogs / ExposedExitRate;
        var susceptible = Births / (DeathsPer.Susceptible + (DeathsPer.Exposed * exposedPerSusceptible));
        var exposed = susceptible * exposedPerSusceptible;
        return new(susceptible, exposed, RabidPerExposed * exposed, Vaccinated(susceptible, exposed) / ImmuneExitRate);
    }

    internal SeirState Derivatives(in SeirState y, double rabidDogs)
    {
        var exposures = TransmissionRate * y.Susceptible * rabidDogs;
        var incubated = IncubationEndRate * y.Exposed;
        var returning = (ImmunityLossRate * y.Immune) + ((1 - ClinicalRisk) * incubated);
        return new(
            Births + returning - exposures - ((NaturalDeathRate + PreExposureRate) * y.Susceptible),
            exposures - (ExposedExitRate * y.Exposed),
            (ClinicalRisk * incubated) - ((NaturalDeathRate + RabiesDeathRate) * y.Rabid),
            Vaccinated(y.Susceptible, y.Exposed) - (ImmuneExitRate * y.Immune)
        );
    }

    private double Vaccinated(double susceptible, double exposed) =>
        (PreExposureRate * susceptible) + (PostExposureRate * exposed);
}

/// <summary>Both species by compartment.</summary>
public readonly record struct DogHumanState(SeirState Dogs, SeirState People);

/// <summary>A moment on a path.</summary>
/// <param name="HumanCases">People who have fallen ill since the start.</param>
/// <param name="PreExposureCourses">
/// Vaccinations of people not bitten since the start. A person is counted again once immunity is lost.
/// </param>
public sealed record DogHumanPoint(DogHumanState State, double HumanCases, double PreExposureCourses);

/// <summary>
/// The model of Agaba, after Zhang and others (2011). Time is in years. Both species follow the same equations, driven
/// by the rabid dogs I; for people:
/// <code>
/// S₁' = B + λ₁R₁ + σ₁(1 − r₁)E₁ − β₁S₁I − (m₁ + a)S₁        I₁' = σ₁r₁E₁ − (m₁ + μ₁)I₁
/// E₁' = β₁S₁I − (m₁ + σ₁ + k₁)E₁                             R₁' = aS₁ + k₁E₁ − (m₁ + λ₁)R₁
/// </code>
/// </summary>
public sealed record DogHumanModel(SpeciesRates Dogs, SpeciesRates People)
{
    /// <summary>R₀ = βσrS⁰ / ((m + μ)(m + σ + k)). People pass rabies to no one, so they are not in it.</summary>
    public double R0 =>
        Dogs.TransmissionRate * Dogs.RabidPerExposed * Dogs.SteadyBeside(0).Susceptible / Dogs.ExposedExitRate;

    public DogHumanState DiseaseFree => SteadyBeside(0);

    /// <summary>The state in which rabies lasts, where S* = S⁰/R₀. Null where R₀ is 1 or less.</summary>
    public DogHumanState? Endemic =>
        R0 > 1 ? SteadyBeside(Dogs.RabidPerExposed * Dogs.Births * (1 - (1 / R0)) / Dogs.DeathsPer.Exposed) : null;

    /// <summary>The state at each of the times, in years from the start.</summary>
    /// <exception cref="ArithmeticException">The values are too extreme to follow.</exception>
    public IReadOnlyList<DogHumanPoint> Path(DogHumanState start, IReadOnlyList<double> years) =>
        [
            .. SeirPaths
                .Solve(new DogHumanEquations(this), [.. start.Dogs.Values(), .. start.People.Values(), 0, 0], years)
                .Select(state => new DogHumanPoint(DogHumanEquations.Read(state), state[^2], state[^1])),
        ];

    internal DogHumanState Derivatives(in DogHumanState y) =>
        new(Dogs.Derivatives(y.Dogs, y.Dogs.Rabid), People.Derivatives(y.People, y.Dogs.Rabid));

    private DogHumanState SteadyBeside(double rabidDogs) =>
        new(Dogs.SteadyBeside(rabidDogs), People.SteadyBeside(rabidDogs));

    private sealed class DogHumanEquations(DogHumanModel model) : IOdeSystem
    {
        public static DogHumanState Read(ReadOnlySpan<double> state) =>
            new(SeirState.Of(state), SeirState.Of(state[4..]));

        public void Derivatives(ReadOnlySpan<double> state, Span<double> change)
        {
            var now = Read(state);
            var rates = model.Derivatives(now);
            rates.Dogs.CopyTo(change);
            rates.People.CopyTo(change[4..]);
            change[^2] = model.People.IncubationEndRate * model.People.ClinicalRisk * now.People.Exposed;
            change[^1] = model.People.PreExposureRate * now.People.Susceptible;
        }
    }
}
