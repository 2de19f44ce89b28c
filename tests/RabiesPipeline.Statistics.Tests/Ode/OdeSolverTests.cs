using RabiesPipeline.Statistics.Ode;

namespace RabiesPipeline.Statistics.Tests.Ode;

public class OdeSolverTests
{
    [Fact]
    public void An_oscillator_follows_its_sine_for_many_turns()
    {
        double[] times = [0, 0.5, 0.5, 10, 100];
        var states = OdeSolver.Solve(new Equations(y => [y[1], -y[0]]), [0, 1], times);
        Assert.All(times.Zip(states), point => Close.To(Math.Sin(point.First), point.Second[0], 0, 1e-8));
    }

    [Fact]
    public void A_system_too_stiff_for_explicit_steps_reaches_its_known_solution()
    {
        // The second component trails the first, e^−t, at a rate of 10⁹: explicit steps would number in the billions.
        var system = new Equations(y => [-y[0], 1e9 * (y[0] - y[1])]);
        var end = OdeSolver.Solve(system, [1, 0], [5])[0];

        Close.To(Math.Exp(-5), end[0], 1e-8);
        Close.To(Math.Exp(-5) / (1 - 1e-9), end[1], 1e-8);
        Assert.InRange(system.Calls, 1, 200_000);
    }

    [Fact]
    public void The_implicit_method_has_its_order_on_a_nonlinear_equation()
    {
        static double Error(double step)
        {
            var next = new double[1];
            var error = new double[1];
            new ExtrapolatedEuler(new Equations(y => [-y[0] * y[0]]), 1).Step([1], step, next, error);
            return Math.Abs(next[0] - (1 / (1 + step)));
        }

        Assert.InRange(Math.Log2(Error(0.1) / Error(0.05)), 6, 8);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-3)]
    public void The_long_term_model_matches_deSolve_even_where_it_is_stiff(double beta)
    {
        var table = new ReferenceTable(Folders.Fixture("compartments/seir_paths.csv"));
        var rows = Enumerable.Range(0, table.Count).Where(row => table.Number(row, "beta") == beta).ToArray();
        var system = new Equations(y =>
            [
                5e5 + (0.5 * y[3]) - (0.88 * y[0]) - (beta * y[0] * y[2]),
                (beta * y[0] * y[2]) - (6.88 * y[1]),
                (6 * y[1]) - y[2],
                (0.8 * (y[0] + y[1])) - (0.58 * y[3]),
            ]
        );

        var states = OdeSolver.Solve(
            system,
            [1.03e7, 2000, 200, 2e6],
            [.. rows.Select(row => table.Number(row, "time"))]
        );

        Assert.Equal(9, rows.Length);
        foreach (var (row, state) in rows.Zip(states))
        {
            Assert.All(state.Index(), part =>
                Close.To(table.Number(row, "SEIR"[part.Index..(part.Index + 1)]), part.Item, 1e-8)
            );
        }
    }

    [Fact]
    public void A_solution_that_blows_up_is_an_error_and_not_a_hang() =>
        Assert.Throws<ArithmeticException>(() => OdeSolver.Solve(new Equations(y => [y[0] * y[0]]), [1], [2]));

    [Fact]
    public void A_rate_that_is_not_a_number_is_an_error() =>
        Assert.Throws<ArithmeticException>(() => OdeSolver.Solve(new Equations(_ => [double.NaN]), [1], [2]));

    [Fact]
    public void Times_cannot_run_backwards() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => OdeSolver.Solve(new Equations(_ => [1]), [1], [2, 1]));

    private sealed class Equations(Func<double[], double[]> derivatives) : IOdeSystem
    {
        public int Calls { get; private set; }

        public void Derivatives(ReadOnlySpan<double> state, Span<double> change)
        {
            Calls++;
            derivatives(state.ToArray()).CopyTo(change);
        }
    }
}
