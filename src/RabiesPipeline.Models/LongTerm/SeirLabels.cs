using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.LongTerm;

/// <summary>The long-term model's terms in plain words.</summary>
public static class SeirLabels
{
    public static Notice Label(this SeirParameter parameter) =>
        new(
            parameter switch
            {
                SeirParameter.Births => "outlook.parameter.births",
                SeirParameter.TransmissionRate => "outlook.parameter.transmissionRate",
                SeirParameter.VaccinationRate => "outlook.parameter.vaccinationRate",
                SeirParameter.ImmunityLossRate => "outlook.parameter.immunityLossRate",
                SeirParameter.NaturalDeathRate => "outlook.parameter.naturalDeathRate",
                SeirParameter.OnsetRate => "outlook.parameter.onsetRate",
                SeirParameter.RabiesDeathRate => "outlook.parameter.rabiesDeathRate",
                _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
            }
        );
}
