namespace RabiesPipeline.Statistics.Ode;

/// <summary>
/// Solves ordinary differential equations with steps chosen to meet a tolerance. It starts with an explicit method, and
/// moves to an implicit one if that takes so many steps that the equations must be stiff.
/// </summary>
public sealed class OdeSolver
{
    // An implicit step costs about as much as a hundred explicit ones, so changing sooner would gain nothing.
    private const int ExplicitSteps = 20_000;
    private const int MostSteps = 1_000_000;

    private readonly IOdeSystem system;
    private readonly OdeTolerance tolerance;
    private readonly double[] state;
    private readonly double[] next;
    private readonly double[] error;
    private IStepper stepper;
    private double step = double.PositiveInfinity;
    private int steps;

    private OdeSolver(IOdeSystem system, IReadOnlyList<double> start, OdeTolerance tolerance)
    {
        this.system = system;
        this.tolerance = tolerance;
        state = [.. start];
        next = new double[start.Count];
        error = new double[start.Count];
        stepper = new DormandPrince(system, start.Count);
    }

    /// <summary>The state at each of the times, which count from the start and must not decrease.</summary>
    /// <exception cref="ArithmeticException">The solution grows without limit or is not a number.</exception>
    public static double[][] Solve(
        IOdeSystem system,
        IReadOnlyList<double> start,
        IReadOnlyList<double> times,
        OdeTolerance? tolerance = null
    )
    {
        var solver = new OdeSolver(system, start, tolerance ?? OdeTolerance.Default);
        var states = new double[times.Count][];
        for (var i = 0; i < times.Count; i++)
        {
            var duration = times[i] - (i == 0 ? 0 : times[i - 1]);
            ArgumentOutOfRangeException.ThrowIfNotEqual(duration >= 0, true, nameof(times));
            solver.Advance(duration);
            states[i] = [.. solver.state];
        }

        return states;
    }

    private void Advance(double duration)
    {
        for (var done = 0.0; done < duration; )
        {
            var isLast = step >= duration - done;
            var tried = isLast ? duration - done : step;
            if (++steps > MostSteps || done + tried == done)
            {
                throw new ArithmeticException(
                    "The equations have no finite solution that steps can follow. "
                        + "Check their rates and starting values."
                );
            }

            if (steps == ExplicitSteps)
            {
                stepper = new ExtrapolatedEuler(system, state.Length);
            }

            stepper.Step(state, tried, next, error);
            var ratio = tolerance.Ratio(error, state, next);
            step = tried * Math.Clamp(0.9 * Math.Pow(ratio, -1.0 / stepper.ErrorOrder), 0.1, 5);
            if (ratio <= 1)
            {
                next.CopyTo(state, 0);
                done = isLast ? duration : done + tried;
            }
        }
    }
}
