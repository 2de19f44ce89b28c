using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Models.LongTerm;

/// <summary>Whether the long-term model returns to an equilibrium after a small disturbance.</summary>
public static class SeirStability
{
    private const int Size = 4;

    /// <summary>
    /// The largest real part among the Jacobian's eigenvalues, per year. An equilibrium is stable where it is negative.
    /// </summary>
    public static double LeadingEigenvalue(this in SeirParameters p, in SeirState state)
    {
        var jacobian = new double[Size * Size];
        p.FillJacobian(state, jacobian);
        return Matrix<double>
            .Build.DenseOfRowMajor(Size, Size, jacobian)
            .Evd(Symmetricity.Asymmetric)
            .EigenValues.Max(value => value.Real);
    }

    /// <summary>
    /// The sign of <see cref="LeadingEigenvalue"/> without finding it, which maps need for speed. By Routh and Hurwitz,
    /// every root of x⁴ + a₁x³ + a₂x² + a₃x + a₄ has a negative real part exactly where a₁, a₃, a₄ and a₁a₂a₃ − a₃² −
    /// a₁²a₄ are positive.
    /// </summary>
    internal static bool IsStableAt(this in SeirParameters p, in SeirState state)
    {
        Span<double> j = stackalloc double[Size * Size];
        p.FillJacobian(state, j);

        // The coefficients are sums of principal minors, with alternating signs.
        var a1 = -(j[0] + j[5] + j[10] + j[15]);
        var a2 = Minor(j, 0, 1) + Minor(j, 0, 2) + Minor(j, 0, 3) + Minor(j, 1, 2) + Minor(j, 1, 3) + Minor(j, 2, 3);
        var a3 = -(Minor(j, 0, 1, 2) + Minor(j, 0, 1, 3) + Minor(j, 0, 2, 3) + Minor(j, 1, 2, 3));
        var a4 = Determinant(j);
        return a1 > 0 && a3 > 0 && a4 > 0 && a1 * a2 * a3 > (a3 * a3) + (a1 * a1 * a4);
    }

    /// <summary>Row by row, in the order S, E, I, R.</summary>
    internal static void FillJacobian(this in SeirParameters p, in SeirState y, Span<double> jacobian)
    {
        var contact = p.ContactRate(y);

        // Under βSI/N, one more dog of any kind dilutes the infections by F/N.
        var dilution =
            p.Transmission == Transmission.Frequency && y.Total > 0 ? contact * y.Susceptible * y.Rabid / y.Total : 0;
        var bySusceptible = (contact * y.Rabid) - dilution;
        var byRabid = (contact * y.Susceptible) - dilution;
        var k = p.VaccinationRate;
        ReadOnlySpan<double> rows =
        [
            -k - p.NaturalDeathRate - bySusceptible,
            dilution,
            -byRabid,
            p.ImmunityLossRate + dilution,
            bySusceptible,
            -p.ExposedExitRate() - dilution,
            byRabid,
            -dilution,
            0,
            p.OnsetRate,
            -p.RabiesDeathRate,
            0,
            k,
            k,
            0,
            -p.ImmuneExitRate(),
        ];
        rows.CopyTo(jacobian);
    }

    /// <summary>The 2 × 2 determinant of rows r and s with columns c and d.</summary>
    private static double Cross(ReadOnlySpan<double> j, int r, int s, int c, int d) =>
        (j[(Size * r) + c] * j[(Size * s) + d]) - (j[(Size * r) + d] * j[(Size * s) + c]);

    private static double Minor(ReadOnlySpan<double> j, int a, int b) => Cross(j, a, b, a, b);

    private static double Minor(ReadOnlySpan<double> j, int a, int b, int c) =>
        (j[(Size * a) + a] * Cross(j, b, c, b, c))
        - (j[(Size * a) + b] * Cross(j, b, c, a, c))
        + (j[(Size * a) + c] * Cross(j, b, c, a, b));

    private static double Determinant(ReadOnlySpan<double> j) =>
        (Cross(j, 0, 1, 0, 1) * Cross(j, 2, 3, 2, 3))
        - (Cross(j, 0, 1, 0, 2) * Cross(j, 2, 3, 1, 3))
        + (Cross(j, 0, 1, 0, 3) * Cross(j, 2, 3, 1, 2))
        + (Cross(j, 0, 1, 1, 2) * Cross(j, 2, 3, 0, 3))
        - (Cross(j, 0, 1, 1, 3) * Cross(j, 2, 3, 0, 2))
        + (Cross(j, 0, 1, 2, 3) * Cross(j, 2, 3, 0, 1));
}
