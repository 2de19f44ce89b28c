using MathNet.Numerics.LinearAlgebra;

namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>
/// GLARMA's Z[t] = Σ φᵢ (Z[t − i] + e[t − i]) + Σ θⱼ e[t − j], with its exact derivatives. Before the first row Z and e
/// are 0. In a row that is not used, e is its expectation, 0, and Z runs on.
/// </summary>
internal sealed class SerialTerm
{
    private readonly int[] lags;
    private readonly int arCount;
    private readonly int firstParameter;
    private readonly (Jet Z, Jet Residual)[] recent;
    private int next;

    public SerialTerm(RegressionModel model, int firstParameter, int size)
    {
        lags = [.. model.ArLags, .. model.MaLags];
        arCount = model.ArLags.Count;
        this.firstParameter = firstParameter;
        recent = [.. Enumerable.Range(0, lags.Max() + 1).Select(_ => (new Jet(size), new Jet(size)))];
    }

    public void Restart() => next = 0;

    /// <summary>Runs on to a row, and returns its Z and its residual, which is 0 until the caller adds to it.</summary>
    public (Jet Z, Jet Residual) AdvanceTo(int row, Vector<double> point)
    {
        for (; next <= row; next++)
        {
            var (z, residual) = recent[next % recent.Length];
            z.Clear();
            residual.Clear();
            for (var i = 0; i < lags.Length; i++)
            {
                if (next >= lags[i])
                {
                    var parameter = firstParameter + i;
                    var earlier = recent[(next - lags[i]) % recent.Length];
                    z.AddProduct(parameter, point[parameter], earlier.Residual);
                    if (i < arCount)
                    {
                        z.AddProduct(parameter, point[parameter], earlier.Z);
                    }
                }
            }
        }

        return recent[row % recent.Length];
    }
}
