namespace RabiesPipeline.Statistics.Sampling;

/// <summary>Draws from continuous distributions.</summary>
public static class ContinuousDraws
{
    // The ziggurat (Marsaglia and Tsang 2000) covers exp(−x²/2) with 128 strips of equal area; the lowest holds the
    // tail.
    private const int Strips = 128;
    private const double TailStart = 3.442619855899;
    private const double StripArea = 9.91256303526217e-3;
    private static readonly double[] StripEdges = CutStrips();

    /// <summary>Mean 0, standard deviation 1.</summary>
    public static double Normal(this RandomStream random)
    {
        while (true)
        {
            var bits = random.Bits();
            var strip = (int)(bits & (Strips - 1));
            var outer = StripEdges[strip];
            var inner = StripEdges[strip + 1];
            var x = ((long)bits >> 11) * (1.0 / (1L << 52)) * outer;
            if (Math.Abs(x) < inner)
            {
                return x;
            }

            if (strip == 0)
            {
                return Math.CopySign(NormalTail(random), x);
            }

            if (
                UnscaledDensity(outer) + (random.Uniform() * (UnscaledDensity(inner) - UnscaledDensity(outer)))
                < UnscaledDensity(x)
            )
            {
                return x;
            }
        }
    }

    /// <summary>Mean 1.</summary>
    public static double Exponential(this RandomStream random) => -Math.Log(random.Uniform());

    /// <summary>Mean shape / rate, by Marsaglia and Tsang's squeeze. A shape of 0 gives 0.</summary>
    public static double Gamma(this RandomStream random, double shape, double rate = 1)
    {
        if (!(shape >= 0 && double.IsFinite(shape)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(shape),
                shape,
                "A gamma shape must be finite and not negative."
            );
        }

        if (shape < 1)
        {
            // Gamma(a) = Gamma(a + 1) × U^(1/a).
            return shape == 0 ? 0 : random.Gamma(shape + 1, rate) * Math.Exp(-random.Exponential() / shape);
        }

        var d = shape - (1.0 / 3);
        var c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            var x = random.Normal();
            var root = 1 + (c * x);
            if (root <= 0)
            {
                continue;
            }

            var v = root * root * root;
            var square = x * x;
            var u = random.Uniform();
            if (u < 1 - (0.0331 * square * square) || Math.Log(u) < (square / 2) + (d * (1 - v + Math.Log(v))))
            {
                return d * v / rate;
            }
        }
    }

    /// <summary>Mean a / (a + b).</summary>
    public static double Beta(this RandomStream random, double a, double b)
    {
        var x = random.Gamma(a);
        return x / (x + random.Gamma(b));
    }

    private static double UnscaledDensity(double x) => Math.Exp(-x * x / 2);

    private static double NormalTail(RandomStream random)
    {
        while (true)
        {
            var beyond = random.Exponential() / TailStart;
            if (2 * random.Exponential() > beyond * beyond)
            {
                return TailStart + beyond;
            }
        }
    }

    private static double[] CutStrips()
    {
        var edges = new double[Strips + 1];
        edges[0] = StripArea / UnscaledDensity(TailStart);
        edges[1] = TailStart;
        for (var i = 2; i < Strips; i++)
        {
            edges[i] = Math.Sqrt(-2 * Math.Log((StripArea / edges[i - 1]) + UnscaledDensity(edges[i - 1])));
        }

        return edges;
    }
}
