using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Models.Drivers.Fitting;

/// <summary>
/// Admits terms in order of priority for as long as the data can carry them. It never looks at how a term goes with the outcome,
/// so the tests that follow keep their level.
/// </summary>
/// <param name="rows">The rows that have an outcome.</param>
/// <param name="capacity">The number of coefficients, besides the intercept, that a set of rows can carry.</param>
internal sealed class TermBudget(int[] rows, Func<int[], int> capacity)
{
    // A term may cost this share of the rows through its missing values.
    private const double MostRowsLost = 0.25;

    // A term repeats the others when they explain all but this share of its variance.
    private const double LeastOwnVariance = 0.05;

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

    private LeftOutReason? Obstacle(Candidate term, int[] kept) =>
        kept.Length < (1 - MostRowsLost) * Rows.Length ? LeftOutReason.Missing
        : Array.TrueForAll(kept, row => term.Columns[0][row] == term.Columns[0][kept[0]]) ? LeftOutReason.Constant
        : Admitted.Append(term).Columns().Count > capacity(kept) ? LeftOutReason.TooFewData

        // The season is a control. A driver that is nearly a yearly wave must not be credited with the whole of it.
        : term.Term.Kind is not (TermKind.Season or TermKind.Trend) && OwnVariance(term.Columns[0], kept) < LeastOwnVariance ? LeftOutReason.Collinear
        : null;

    /// <summary>1 − R² of a column on those admitted, by Gram-Schmidt.</summary>
    private double OwnVariance(double?[] column, int[] kept)
    {
        var directions = new List<Vector<double>>();
        var left = 0.0;
        foreach (var values in Admitted.Columns().Append(column))
        {
            var centred = CreateVector.Dense(kept.Length, i => values[kept[i]]!.Value);
            centred = (centred - (centred.Sum() / kept.Length)).Normalize(2);
            var own = directions.Aggregate(centred, (rest, direction) => rest - (rest * direction * direction));
            left = own * own;
            if (left > 1e-12)
            {
                directions.Add(own.Normalize(2));
            }
        }

        return left;
    }
}
