namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// Vaccination that reaches the share <paramref name="Coverage"/> of susceptible dogs between two days, both included.
/// Its rate, ν₁, is −ln(1 − coverage) spread evenly over those days.
/// </summary>
public sealed record Pulse(DateOnly Start, DateOnly End, double Coverage);
