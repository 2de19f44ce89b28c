using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Statistics.Regression.Identification;

/// <summary>
/// Finds the rows that a model can predict perfectly. They exist when some direction d in the coefficients leaves every
/// row with a peaked likelihood alone, moves no other row the wrong way, and moves one the right way. The likelihood
/// then rises for ever along d. This is decided from the data before fitting, as a fit would only stop somewhere and
/// report convergence.
/// </summary>
internal static class Separation
{
    private const double Rounding = 1e-12;
    private const double Negligible = 1e-8;

    /// <summary>Every row of the table that is separated, among those in the basis.</summary>
    public static HashSet<int> Rows(RegressionModel model, Basis basis)
    {
        var rows = basis
            .Rows.Select((row, i) => (Row: row, Side: model.OpenSide(row), Values: CreateVector.Dense(basis.Design[i])))
            .ToList();
        var separated = new HashSet<int>();
        if (FreeDirections([.. rows.Where(row => row.Side == 0).Select(row => row.Values)], basis.Size) is not { } free)
        {
            return separated;
        }

        var open = rows.Where(row => row.Side != 0)
            .Select(row => (row.Row, Pull: free * row.Values * row.Side))
            .Where(row => row.Pull.L2Norm() > Negligible)
            .Select(row => (row.Row, Pull: row.Pull.Normalize(2)))
            .ToList();
        while (open.Count > 0)
        {
            var (direction, noise) = Direction(CreateMatrix.DenseOfRowVectors(open.Select(row => row.Pull)));
            var margin = Math.Max(100 * noise, Negligible * direction.L2Norm());
            separated.UnionWith(open.Where(row => row.Pull * direction > margin).Select(row => row.Row));
            if (open.RemoveAll(row => separated.Contains(row.Row)) == 0)
            {
                break;
            }
        }

        return separated;
    }

    /// <summary>Terms that separate as many rows as all of them do, and of which none can be spared.</summary>
    public static List<int> SeparatingTerms(RegressionModel model, Basis basis, int separated)
    {
        var separating = basis.Kept.ToList();
        foreach (var term in basis.Kept.Reverse())
        {
            if (Rows(model, new Basis(model, separating.Where(other => other != term), basis.Rows)).Count == separated)
            {
                separating.Remove(term);
            }
        }

        return separating;
    }

    /// <summary>
    /// One row for each direction that moves none of the given rows. Null where there is none, as in most count data.
    /// </summary>
    private static Matrix<double>? FreeDirections(List<Vector<double>> peaked, int size)
    {
        if (peaked.Count == 0)
        {
            return CreateMatrix.DenseIdentity<double>(size);
        }

        // The triangle of a QR has the same null space, and keeps the SVD's cost from growing with the square of the
        // row count.
        var matrix = CreateMatrix.DenseOfRowVectors(peaked);
        var svd = (peaked.Count > size ? matrix.QR().R : matrix).Svd();
        var rank = svd.S.Count(value => value > Negligible * svd.S[0]);
        return rank == size ? null : svd.VT.SubMatrix(rank, size - rank, 0, size);
    }

    /// <summary>
    /// The shortest d = Σ wᵢ aᵢ with every wᵢ ≥ 1, by Lawson and Hanson's non-negative least squares. There aᵢ·d ≥ 0
    /// for every row, so d separates unless it is 0; and if it is 0, nothing separates (Stiemke's lemma).
    /// </summary>
    private static (Vector<double> Direction, double Noise) Direction(Matrix<double> signedRows)
    {
        var total = signedRows.ColumnSums();
        var raised = new List<(int Row, double Extra)>();
        for (var round = 0; round < 100 * signedRows.ColumnCount; round++)
        {
            var direction = raised.Aggregate(total, (sum, row) => sum + (row.Extra * signedRows.Row(row.Row)));
            var noise = Rounding * (signedRows.RowCount + raised.Sum(row => row.Extra));
            var agreement = signedRows * direction;
            var worst = agreement.MinimumIndex();
            if (agreement[worst] >= -noise)
            {
                return (direction, noise);
            }

            if (raised.Count == signedRows.ColumnCount || raised.Exists(row => row.Row == worst))
            {
                break;
            }

            raised = Rebalance(signedRows, total, [.. raised, (worst, 0)]);
        }

        return (total * 0, 0);
    }

    // Moves towards the unconstrained best weights, dropping each row whose extra weight reaches 0 on the way.
    private static List<(int Row, double Extra)> Rebalance(
        Matrix<double> signedRows,
        Vector<double> total,
        List<(int Row, double Extra)> raised
    )
    {
        while (raised.Count > 0)
        {
            var best = CreateMatrix
                .DenseOfColumnVectors(raised.Select(row => signedRows.Row(row.Row)))
                .QR()
                .Solve(-total);
            var (reach, blocker) = raised
                .Select((row, i) => (best[i] < 0 ? row.Extra / (row.Extra - best[i]) : 1, i))
                .Min();
            raised = [.. raised.Select((row, i) => (row.Row, double.Lerp(row.Extra, best[i], reach)))];
            if (reach >= 1)
            {
                break;
            }

            raised.RemoveAt(blocker);
        }

        return raised;
    }
}
