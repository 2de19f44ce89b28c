using RabiesPipeline.Statistics.Ode;

namespace RabiesPipeline.Models.LongTerm;

/// <summary>The long-term model's course over time.</summary>
public static class SeirPaths
{
    private const double SmallestCount = 1e-100;

    /// <summary>
    /// In effect purely relative. Between two waves rabies can fall far below one dog, and the timing of the next wave
    /// depends on how far.
    /// </summary>
    private static readonly OdeTolerance Tolerance = new(1e-10, 1e-150);

    /// <summary>The state at each of the times, in years from the start.</summary>
    /// <exception cref="ArithmeticException">The values are too extreme to follow.</exception>
    public static IReadOnlyList<SeirState> Path(
        this SeirParameters values,
        SeirState start,
        IReadOnlyList<double> years
    ) => [.. Solve(new SeirEquations(values), start.Values(), years).Select(state => SeirState.Of(state))];

    /// <summary>Counts too small to follow are given as 0, since the solver leaves them on either side of it.</summary>
    internal static IEnumerable<double[]> Solve(IOdeSystem equations, double[] start, IReadOnlyList<double> years) =>
        OdeSolver
            .Solve(equations, start, years, Tolerance)
            .Select(state => Array.ConvertAll(state, count => Math.Abs(count) < SmallestCount ? 0 : count));

    private sealed class SeirEquations(SeirParameters values) : IOdeSystem
    {
        public void Derivatives(ReadOnlySpan<double> state, Span<double> change) =>
            values.Derivatives(SeirState.Of(state)).CopyTo(change);
    }
}
