using System.Text.Json.Serialization;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// Vaccination that reaches the share <paramref name="Coverage"/> of susceptible dogs between two days, both included.
/// Its rate, ν₁, is −ln(1 − coverage) spread evenly over those days.
/// </summary>
public sealed record Pulse(DateOnly Start, DateOnly End, double Coverage)
{
    // Reaching every dog would take an infinite rate.
    private const double HighestCoverage = 0.9999;

    [JsonIgnore]
    public int Days => End.DayNumber - Start.DayNumber + 1;

    /// <summary>ν₁, per day.</summary>
    [JsonIgnore]
    public double DailyRate => -Math.Log(1 - Math.Min(Coverage, HighestCoverage)) / Days;

    /// <summary>The part that follows a day, at the same daily rate. Null where none does.</summary>
    internal Pulse? After(DateOnly day) =>
        Start > day ? this
        : End > day ? new(day.AddDays(1), End, 1 - Math.Exp(-DailyRate * (End.DayNumber - day.DayNumber)))
        : null;
}
