namespace RabiesPipeline.Statistics.Ode;

/// <summary>
/// The equations y′ = f(y). They do not depend on time: where a rate jumps, solve up to the jump and start again,
/// because a solver can step over a short change without seeing it.
/// </summary>
public interface IOdeSystem
{
    /// <summary>Writes f(state) to <paramref name="change"/>, which has the same length.</summary>
    void Derivatives(ReadOnlySpan<double> state, Span<double> change);
}
