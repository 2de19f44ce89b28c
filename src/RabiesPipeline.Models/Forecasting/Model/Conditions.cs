using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Forecasting.Model;

/// <summary>The stochastic model's inputs for one month.</summary>
/// <param name="Immune">The share of dogs immune in the middle of the month.</param>
/// <param name="Dogs">Null where the site gives no number.</param>
/// <param name="SurvivalDays">1/α in normal times.</param>
internal readonly record struct Conditions(
    Month Month,
    double Immune,
    double? Dogs,
    double IncubationDays,
    double SurvivalDays,
    double ReportedShare
)
{
    /// <summary>A rabid dog lives, and bites, this many times as long as in normal times.</summary>
    public double SurvivalFactor { get; init; } = 1;

    /// <summary>No rabid dog arrives from outside.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Mean days from a dog's infection to that of the dogs it bites.</summary>
    public double GenerationDays => IncubationDays + (SurvivalDays * SurvivalFactor);
}
