namespace RabiesPipeline.Statistics.Ode;

/// <summary>The error allowed in one step, for each component: absolute + relative × its size.</summary>
public sealed record OdeTolerance(double Relative, double Absolute)
{
    /// <summary>Keeps a whole solution in counts of individuals well within one part in a million.</summary>
    public static OdeTolerance Default { get; } = new(1e-10, 1e-12);

    /// <summary>The largest error as a multiple of what is allowed. Infinite for a step that overflowed.</summary>
    internal double Ratio(ReadOnlySpan<double> error, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        var worst = 0.0;
        for (var i = 0; i < error.Length; i++)
        {
            worst = Math.Max(
                worst,
                Math.Abs(error[i]) / (Absolute + (Relative * Math.Max(Math.Abs(before[i]), Math.Abs(after[i]))))
            );
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }
}
