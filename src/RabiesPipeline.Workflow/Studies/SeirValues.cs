using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>
/// Values of the long-term model in a study file, each replacing the one that would otherwise hold. Rates are per year.
/// </summary>
internal sealed record SeirValues
{
    [Description("\"density\" for βSI, or \"frequency\" for βSI/N.")]
    public Transmission? Transmission { get; init; }

    [Description("A, puppies born in a year.")]
    [Range(1, 1e10)]
    public double? Births { get; init; }

    [Description("β. Per dog under density-dependent transmission.")]
    [Range(0, 1e5)]
    public double? TransmissionRate { get; init; }

    [Description("k, the vaccination rate.")]
    [Range(0d, 100)]
    public double? VaccinationRate { get; init; }

    [Description("λ, one over the years that immunity lasts.")]
    [Range(0d, 100)]
    public double? ImmunityLossRate { get; init; }

    [Description("m, one over the years that a dog lives.")]
    [Range(0.001, 100)]
    public double? NaturalDeathRate { get; init; }

    [Description("σ, one over the incubation period.")]
    [Range(0.001, 1000)]
    public double? OnsetRate { get; init; }

    [Description("μ, one over the time that a rabid dog lives.")]
    [Range(0.001, 2000)]
    public double? RabiesDeathRate { get; init; }

    /// <summary>The limits above, for the lists and ranges that name a value.</summary>
    public static (double Low, double High) LimitsOf(SeirParameter parameter)
    {
        var range = typeof(SeirValues).GetProperty(parameter.ToString())!.GetCustomAttribute<RangeAttribute>()!;
        return ((double)range.Minimum, (double)range.Maximum);
    }

    public SeirParameters Over(SeirParameters others) =>
        new(
            Transmission ?? others.Transmission,
            Births ?? others.Births,
            TransmissionRate ?? others.TransmissionRate,
            VaccinationRate ?? others.VaccinationRate,
            ImmunityLossRate ?? others.ImmunityLossRate,
            NaturalDeathRate ?? others.NaturalDeathRate,
            OnsetRate ?? others.OnsetRate,
            RabiesDeathRate ?? others.RabiesDeathRate
        );
}
