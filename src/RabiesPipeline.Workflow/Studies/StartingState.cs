using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Models.LongTerm;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>Dogs, or people, in each compartment at the start of a path.</summary>
internal sealed record StartingState
{
    [Description("S.")]
    [Range(0, 1e11)]
    public required double Susceptible { get; init; }

    [Description("E, those incubating rabies.")]
    [Range(0, 1e11)]
    public double Exposed { get; init; }

    [Description("I, those ill with rabies.")]
    [Range(0, 1e11)]
    public double Rabid { get; init; }

    [Description("R, the vaccinated.")]
    [Range(0, 1e11)]
    public double Immune { get; init; }

    /// <summary>Every quarter from the start to the end of so many years.</summary>
    public static double[] Quarters(int years) =>
        [.. Enumerable.Range(0, (4 * years) + 1).Select(quarter => quarter / 4.0)];

    public SeirState ToState() => new(Susceptible, Exposed, Rabid, Immune);
}
