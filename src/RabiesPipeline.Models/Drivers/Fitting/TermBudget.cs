using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// Admits terms in order of priority for as long as there are enough data. It never looks at how a term goes with the
/// outcome, so the tests that follow keep their level.
/// </summary>
/// <param name="rows">The rows that have an outcome.</param>
/// <param name="capacity">The number of coefficients, besides the intercept, that a set of rows is enough for.</param>
/// <param name="copies">How many observations each row stands for. Default 1.</param>
internal sealed class TermBudget(int[] rows, Func<int[], int> capacity, int[]? copies = null)
{
    /// <summary>The rows that have a value for every term admitted.</summary>
    public int[] Rows { get; private set; } = rows;

    public List<Candidate> Admitted { get; } = [];

    public List<LeftOutTerm> LeftOut { get; } = [];

    public void Offer(Candidate term)
    {
        int[] kept = [.. Rows.Where(term.Has)];
        if (Obstacle(term, kept) is { } reason)
        {
            LeftOut.Add(term.LeftOut(reason));
            return;
        }

        Rows = kept;
        Admitted.Add(term);
    }

    private double Copies(int row) => copies?[row] ?? 1;

    private LeftOutReason? Obstacle(Candidate term, int[] kept) =>
        kept.Sum(Copies) < (1 - DriversAssumptions.MostRowsLost) * Rows.Sum(Copies) ? LeftOutReason.Missing
        : Array.TrueForAll(kept, row => term.Columns[0][row] == term.Columns[0][kept[0]]) ? LeftOutReason.Constant
        : Admitted.Append(term).Columns().Count > capacity(kept) ? LeftOutReason.TooFewData
        // The season is a control. A driver that is nearly a seasonal cycle must not be given the whole seasonal
        // effect.
        : term.Term.Kind is not (TermKind.Season or TermKind.Trend)
        && OwnVariance(term.Columns[0], kept) < DriversAssumptions.LeastOwnVariance
            ? LeftOutReason.Collinear
        : null;

    /// <summary>
    /// 1 − R² of a column on those admitted, by Gram-Schmidt on rows scaled by the root of their copies.
    /// </summary>
    private double OwnVariance(double?[] column, int[] kept)
    {
        var roots = CreateVector.Dense(kept.Length, i => Math.Sqrt(Copies(kept[i])));
        var constant = roots.Normalize(2);
        var directions = new List<Vector<double>>();
        var part = roots.Clone();
        var left = 0.0;
        void Remove(Vector<double> direction, Vector<double> from)
        {
            direction.Multiply(from * direction, part);
            from.Subtract(part, from);
        }

        foreach (var values in Admitted.Columns().Append(column))
        {
            var own = CreateVector.Dense(kept.Length, i =>
                roots[i] * (values[kept[i]]!.Value - values[kept[0]]!.Value)
            );
            Remove(constant, own);
            var spread = own * own;
            directions.ForEach(direction => Remove(direction, own));
            left = spread > 0 ? own * own / spread : 0;
            if (left > 1e-12)
            {
                own.Divide(Math.Sqrt(own * own), own);
                directions.Add(own);
            }
        }

        return left;
    }
}
