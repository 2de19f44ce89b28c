namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>
/// A quantity of one row, with its first and second derivatives in the row's predictor W and in A = ln θ.
/// </summary>
internal readonly record struct Partials(double Value, double W, double WW, double A = 0, double WA = 0, double AA = 0)
{
    /// <summary>
    /// Adds the quantity's derivatives in all the parameters, times a weight, to the total. The chain rule through W
    /// and A.
    /// </summary>
    /// <param name="dispersion">The position of A among the parameters, which is the last, or −1 without one.</param>
    public void AddTo(Jet total, Jet predictor, int dispersion, double weight = 1)
    {
        total.Value += weight * Value;
        var slopes = predictor.Gradient;
        for (int i = 0, cell = 0; i < slopes.Length; i++)
        {
            total.Gradient[i] += weight * W * slopes[i];
            for (var j = 0; j <= i; j++, cell++)
            {
                total.Hessian[cell] += weight * ((W * predictor.Hessian[cell]) + (WW * slopes[i] * slopes[j]));
            }
        }

        if (dispersion >= 0)
        {
            total.Gradient[dispersion] += weight * A;
            total.AddCross(dispersion, slopes, weight * WA);
            total.Hessian[^1] += weight * AA;
        }
    }
}

/// <summary>
/// A value with its gradient and Hessian in all the parameters. The Hessian holds its lower triangle, row after row.
/// </summary>
internal sealed class Jet(int size)
{
    public double Value { get; set; }

    public double[] Gradient { get; } = new double[size];

    public double[] Hessian { get; } = new double[size * (size + 1) / 2];

    public static int Cell(int i, int j) => i >= j ? (i * (i + 1) / 2) + j : (j * (j + 1) / 2) + i;

    public void Clear()
    {
        Value = 0;
        Array.Clear(Gradient);
        Array.Clear(Hessian);
    }

    public void Add(Jet other, double factor = 1)
    {
        Value += factor * other.Value;
        for (var i = 0; i < Gradient.Length; i++)
        {
            Gradient[i] += factor * other.Gradient[i];
        }

        for (var cell = 0; cell < Hessian.Length; cell++)
        {
            Hessian[cell] += factor * other.Hessian[cell];
        }
    }

    /// <summary>Adds one of the parameters times another quantity, by the product rule.</summary>
    public void AddProduct(int parameter, double value, Jet other)
    {
        Add(other, value);
        Gradient[parameter] += other.Value;
        AddCross(parameter, other.Gradient, 1);
    }

    /// <summary>Adds factor × (u v′ + v u′) to the Hessian, where u picks out one parameter.</summary>
    public void AddCross(int parameter, double[] v, double factor)
    {
        for (var i = 0; i < v.Length; i++)
        {
            Hessian[Cell(parameter, i)] += factor * v[i] * (i == parameter ? 2 : 1);
        }
    }
}
