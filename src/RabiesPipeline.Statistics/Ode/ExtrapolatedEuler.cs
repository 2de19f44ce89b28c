using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Statistics.Ode;

/// <summary>
/// A method for stiff equations: the linearly implicit Euler step (I − hJ) Δy = h f(y), taken in 1, 2, 3... parts and
/// extrapolated to parts of no length (Deuflhard 1985). Its order holds for any J, so finite differences are enough.
/// </summary>
internal sealed class ExtrapolatedEuler(IOdeSystem system, int size) : IStepper
{
    private const int Levels = 6;
    private const double LeastUnit = 1e-200;

    public int ErrorOrder => Levels;

    public void Step(double[] state, double step, double[] next, double[] error)
    {
        // In units of each component's own size, so that pivoting cannot mix the rounding of a billion dogs into 1e-50
        // of one.
        var units = Slope(state).MapIndexed((i, slope) => Math.Abs(state[i]) + Math.Abs(step * slope) + LeastUnit);
        var jacobian = Jacobian(state).MapIndexed((row, column, entry) => entry * units[column] / units[row]);
        Vector<double>[] coarser = [];
        for (var parts = 1; parts <= Levels; parts++)
        {
            var row = new Vector<double>[parts];
            row[0] = Change(state, jacobian, units, step / parts, parts);
            for (var order = 1; order < parts; order++)
            {
                row[order] = row[order - 1] + ((row[order - 1] - coarser[order - 1]) * (parts - order) / order);
            }

            coarser = row;
        }

        for (var i = 0; i < size; i++)
        {
            next[i] = state[i] + coarser[^1][i];
            error[i] = coarser[^1][i] - coarser[^2][i];
        }
    }

    // Extrapolation magnifies rounding, so it is applied to the change and not to the much larger state.
    private Vector<double> Change(double[] state, Matrix<double> jacobian, Vector<double> units, double part, int parts)
    {
        var factors = (Matrix<double>.Build.DenseIdentity(size) - (part * jacobian)).LU();
        var start = Vector<double>.Build.Dense(state);
        var change = Vector<double>.Build.Dense(size);
        for (var taken = 0; taken < parts; taken++)
        {
            change +=
                part * factors.Solve(Slope((start + change).AsArray()).PointwiseDivide(units)).PointwiseMultiply(units);
        }

        return change;
    }

    private Matrix<double> Jacobian(double[] state)
    {
        var slope = Slope(state);
        var smallest = Math.Max(1e-8 * state.Max(Math.Abs), 1e-100);
        return Matrix<double>.Build.DenseOfColumnVectors(
            Enumerable
                .Range(0, size)
                .Select(i =>
                {
                    double[] moved = [.. state];
                    moved[i] += 1e-7 * Math.Max(Math.Abs(state[i]), smallest);
                    return (Slope(moved) - slope) / (moved[i] - state[i]);
                })
        );
    }

    private Vector<double> Slope(double[] state)
    {
        var slope = new double[size];
        system.Derivatives(state, slope);
        return Vector<double>.Build.Dense(slope);
    }
}
