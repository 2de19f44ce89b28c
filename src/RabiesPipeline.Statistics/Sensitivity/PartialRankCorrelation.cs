using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace RabiesPipeline.Statistics.Sensitivity;

/// <summary>One input's partial rank correlation with an output, and the two-sided t test that it is 0.</summary>
public readonly record struct PartialCorrelation(double Value, double T, double PValue);

/// <summary>
/// Partial rank correlation: the correlation between an input's ranks and an output's, once both are regressed on the
/// other inputs' ranks. Ties share their mean rank. The test has n − 2 − (inputs − 1) degrees of freedom (Marino and
/// others 2008).
/// </summary>
public sealed class PartialRankCorrelation
{
    // Keeps t finite where the inputs' ranks explain the output's exactly.
    private const double LeastUnexplained = 1e-15;

    private readonly double[][] inputs;
    private readonly Matrix<double> precision;

    /// <param name="columns">One for each input, all of the same length. Each must vary.</param>
    public PartialRankCorrelation(IReadOnlyList<IReadOnlyList<double>> columns)
    {
        if (
            columns.Count == 0
            || columns.Any(column => column.Count != columns[0].Count)
            || columns[0].Count < columns.Count + 2
        )
        {
            throw new ArgumentException(
                "Inputs need columns of equal length, with at least two more points than inputs.",
                nameof(columns)
            );
        }

        inputs =
        [
            .. columns.Select(column =>
                UnitRanks(column) ?? throw new ArgumentException("An input never varies.", nameof(columns))
            ),
        ];
        precision = Matrix<double>
            .Build.Dense(inputs.Length, inputs.Length, (i, j) => Dot(inputs[i], inputs[j]))
            .Inverse();
    }

    /// <summary>One for each input. Null where the output never varies.</summary>
    public IReadOnlyList<PartialCorrelation>? With(IReadOnlyList<double> output)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(output.Count, inputs[0].Length, nameof(output));
        if (UnitRanks(output) is not { } ranks)
        {
            return null;
        }

        // One regression on all the inputs gives every partial correlation, through r = t / √(t² + df).
        var correlations = inputs.Select(input => Dot(input, ranks)).ToArray();
        var slopes = precision.ToRowArrays().Select(row => Dot(row, correlations)).ToArray();
        var unexplained = Math.Max(1 - Dot(slopes, correlations), LeastUnexplained);
        var freedom = ranks.Length - inputs.Length - 1;
        return
        [
            .. slopes.Select((slope, i) => Test(slope / Math.Sqrt(unexplained * precision[i, i] / freedom), freedom)),
        ];
    }

    private static PartialCorrelation Test(double t, int freedom) =>
        new(t / Math.Sqrt((t * t) + freedom), t, 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(t)));

    /// <summary>Ranks centred and scaled to length 1, so that a dot product is a correlation.</summary>
    private static double[]? UnitRanks(IReadOnlyList<double> values)
    {
        var middle = (values.Count + 1) / 2.0;
        var centred = Array.ConvertAll(values.Ranks(RankDefinition.Average), rank => rank - middle);
        var length = Math.Sqrt(Dot(centred, centred));
        return length == 0 ? null : Array.ConvertAll(centred, rank => rank / length);
    }

    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
