using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Statistics.Regression.Identification;

/// <summary>A term that, on the rows in use, is a combination of earlier terms and perhaps the intercept.</summary>
internal sealed record Dependence(int Term, IReadOnlyList<int> On, bool OnIntercept);

/// <summary>
/// The intercept and terms, turned into uncorrelated columns of mean square 1. Fitting on these makes a year and its
/// square as easy as any other pair, and building them finds the terms that add nothing.
/// </summary>
internal sealed class Basis
{
    // A term adds nothing when what is left of it is this small beside its spread, or is only the rounding of its
    // values.
    private const double SpreadTolerance = 1e-7;
    private const double RoundingTolerance = 1e-13;

    private readonly List<Vector<double>> columns;
    private readonly List<Vector<double>> termWeights;
    private readonly List<int> kept = [];
    private readonly List<Dependence> dependences = [];
    private readonly double[] spreads;

    public Basis(RegressionModel model, IEnumerable<int> terms, int[] rows)
    {
        Rows = rows;
        spreads = new double[model.Terms.Count];
        columns = [CreateVector.Dense(rows.Length, 1.0)];
        termWeights = [Unit(0)];
        foreach (var term in terms)
        {
            Add(term, CreateVector.Dense(rows.Length, row => model.Terms[term][rows[row]]!.Value));
        }

        Design = [.. Enumerable.Range(0, rows.Length).Select(row => columns.Select(column => column[row]).ToArray())];
    }

    /// <summary>The rows of the table that are in use, in order.</summary>
    public int[] Rows { get; }

    /// <summary>The new columns, one array for each row in use. The first column is all ones.</summary>
    public double[][] Design { get; }

    public int Size => columns.Count;

    public IReadOnlyList<int> Kept => kept;

    public IReadOnlyList<Dependence> Dependences => dependences;

    /// <summary>
    /// The weights that turn the new columns' coefficients into that of a term, or of the intercept for null.
    /// </summary>
    public IEnumerable<double> WeightsOf(int? term) =>
        termWeights.Select(columnWeights => columnWeights[term + 1 ?? 0]);

    private static double RootMeanSquare(Vector<double> values) => values.L2Norm() / Math.Sqrt(values.Count);

    private Vector<double> Unit(int position) => CreateVector.Dense(spreads.Length + 1, i => i == position ? 1.0 : 0);

    // Gram-Schmidt, run twice so that rounding leaves nothing of the earlier columns. The column's weights on the
    // original terms follow the same steps.
    private void Add(int term, Vector<double> values)
    {
        var size = RootMeanSquare(values);
        spreads[term] = RootMeanSquare(values - (values.Sum() / values.Count));
        var columnWeights = Unit(term + 1);
        var part = values.Clone();
        for (var step = 0; step < 2 * columns.Count; step++)
        {
            var earlier = step % columns.Count;
            var share = values.DotProduct(columns[earlier]) / values.Count;
            columns[earlier].Multiply(share, part);
            values.Subtract(part, values);
            columnWeights -= share * termWeights[earlier];
        }

        var left = RootMeanSquare(values);
        var nothing = Math.Max(SpreadTolerance * spreads[term], RoundingTolerance * size);
        if (left > nothing)
        {
            columns.Add(values / left);
            termWeights.Add(columnWeights / left);
            kept.Add(term);
        }
        else
        {
            var on = kept.Where(other => Math.Abs(columnWeights[other + 1]) * spreads[other] > 10 * nothing);
            dependences.Add(new(term, [.. on], Math.Abs(columnWeights[0]) > SpreadTolerance * size));
        }
    }
}
