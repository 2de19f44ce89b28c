namespace RabiesPipeline.Models.LongTerm;

/// <summary>How the rate of new infections depends on the number of dogs.</summary>
public enum Transmission
{
    /// <summary>βSI: more dogs, more bites. Fewer births then lower R₀.</summary>
    Density,

    /// <summary>βSI/N: a rabid dog bites as many dogs however many there are. Births drop out of R₀.</summary>
    Frequency,
}

/// <summary>The values of the long-term model that a sensitivity analysis can vary.</summary>
public enum SeirParameter
{
    Births,
    TransmissionRate,
    VaccinationRate,
    ImmunityLossRate,
    NaturalDeathRate,
    OnsetRate,
    RabiesDeathRate,
}

/// <summary>The values of the long-term SEIR model of dogs. Rates are per year.</summary>
/// <param name="Births">A, puppies born in a year.</param>
/// <param name="TransmissionRate">β. Per dog and year under density-dependent transmission.</param>
/// <param name="VaccinationRate">k.</param>
/// <param name="ImmunityLossRate">λ.</param>
/// <param name="NaturalDeathRate">m.</param>
/// <param name="OnsetRate">σ, one over the incubation period.</param>
/// <param name="RabiesDeathRate">μ, from all causes.</param>
public readonly record struct SeirParameters(
    Transmission Transmission,
    double Births,
    double TransmissionRate,
    double VaccinationRate,
    double ImmunityLossRate,
    double NaturalDeathRate,
    double OnsetRate,
    double RabiesDeathRate
)
{
    public double Get(SeirParameter parameter) =>
        parameter switch
        {
            SeirParameter.Births => Births,
            SeirParameter.TransmissionRate => TransmissionRate,
            SeirParameter.VaccinationRate => VaccinationRate,
            SeirParameter.ImmunityLossRate => ImmunityLossRate,
            SeirParameter.NaturalDeathRate => NaturalDeathRate,
            SeirParameter.OnsetRate => OnsetRate,
            SeirParameter.RabiesDeathRate => RabiesDeathRate,
            _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
        };

    public SeirParameters With(SeirParameter parameter, double value) =>
        parameter switch
        {
            SeirParameter.Births => this with { Births = value },
            SeirParameter.TransmissionRate => this with { TransmissionRate = value },
            SeirParameter.VaccinationRate => this with { VaccinationRate = value },
            SeirParameter.ImmunityLossRate => this with { ImmunityLossRate = value },
            SeirParameter.NaturalDeathRate => this with { NaturalDeathRate = value },
            SeirParameter.OnsetRate => this with { OnsetRate = value },
            SeirParameter.RabiesDeathRate => this with { RabiesDeathRate = value },
            _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
        };
}
