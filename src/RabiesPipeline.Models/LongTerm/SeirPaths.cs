using RabiesPipeline.Statistics.Ode;

namespace RabiesPipeline.Models.LongTerm;

/// <summary>The long-term model's course over time.</summary>
public static class SeirPaths
{
    /// <summary>
    /// In effect purely relative. Between two waves rabies can sink far below one dog, and the timing of the next wave
    /// depends on how far.
    /// </summary>
    internal static OdeTolerance Tolerance { get; } = new(1e-10, 1e-150);

    /// <summary>The state at each of the times, in years from the start.</summary>
    /// <exception cref="ArithmeticException">The values are too extreme to follow.</exception>
    public static IReadOnlyList<SeirState> Path(this SeirParameters values, SeirState start, IReadOnlyList<double> years) =>
        [.. OdeSolver.Solve(new Equations(values), start.Values(), years, Tolerance).Select(state => SeirState.Of(state))];

    private sealed class Equations(SeirParameters values) : IOdeSystem
    {
        public void Derivatives(ReadOnlySpan<double> state, Span<double> change) => values.Derivatives(SeirState.Of(state)).CopyTo(change);
    }
}
