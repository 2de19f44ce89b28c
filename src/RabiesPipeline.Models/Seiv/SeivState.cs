using System.Text.Json.Serialization;

namespace RabiesPipeline.Models.Seiv;

/// <summary>Dogs in S, E, I and V at the start of a day.</summary>
public readonly record struct SeivState(double Susceptible, double Exposed, double Rabid, double Immune)
{
    /// <summary>N.</summary>
    [JsonIgnore]
    public double Dogs => Susceptible + Exposed + Rabid + Immune;
}

/// <summary>A state, with the dogs infected locally (into E) and turned rabid (into I) since the start of the run.</summary>
public readonly record struct SeivPoint(DateOnly Day, SeivState State, double Infections, double Onsets);
