namespace RabiesPipeline.Statistics.Ode;

/// <summary>The explicit Runge-Kutta pair of orders 5 and 4 (Dormand and Prince 1980).</summary>
internal sealed class DormandPrince(IOdeSystem system, int size) : IStepper
{
    // The last row is the fifth-order solution, so the last stage is the slope at the step's end.
    private static readonly double[][] Tableau =
    [
        [],
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    private readonly double[][] slopes = [.. Tableau.Select(_ => new double[size])];

    public int ErrorOrder => 5;

    public void Step(double[] state, double step, double[] next, double[] error)
    {
        for (var stage = 0; stage < Tableau.Length; stage++)
        {
            for (var i = 0; i < size; i++)
            {
                next[i] = state[i] + (step * Slope(Tableau[stage], i));
            }

            system.Derivatives(next, slopes[stage]);
        }

        for (var i = 0; i < size; i++)
        {
            error[i] = step * Slope(ErrorWeights, i);
        }
    }

    private double Slope(double[] weights, int component)
    {
        var sum = 0.0;
        for (var stage = 0; stage < weights.Length; stage++)
        {
            sum += weights[stage] * slopes[stage][component];
        }

        return sum;
    }
}
