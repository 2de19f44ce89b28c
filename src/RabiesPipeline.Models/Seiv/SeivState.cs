using System.Text.Json.Serialization;

namespace RabiesPipeline.Models.Seiv;

/// <summary>Dogs in S, E, I and V at the start of a day.</summary>
public readonly record struct SeivState(double Susceptible, double Exposed, double Rabid, double Immune)
{
    /// <summary>N.</summary>
    [JsonIgnore]
    public double Dogs => Susceptible + Exposed + Rabid + Immune;

    /// <summary>The factor, or as much of it as leaves half of the susceptible dogs.</summary>
    internal double LimitedFactor(double factor) =>
        factor > 1 && (factor - 1) * (Exposed + Rabid) > Susceptible / 2
            ? 1 + (Susceptible / 2 / (Exposed + Rabid))
            : factor;

    /// <summary>With E and I multiplied, and S changed to keep N the same.</summary>
    internal SeivState WithInfectedTimes(double factor)
    {
        factor = LimitedFactor(factor);
        return new(Susceptible - ((factor - 1) * (Exposed + Rabid)), Exposed * factor, Rabid * factor, Immune);
    }
}

/// <summary>
/// A state, with the dogs infected locally (into E) and turned rabid (into I) since the start of the run.
/// </summary>
public readonly record struct SeivPoint(DateOnly Day, SeivState State, double Infections, double Onsets);
