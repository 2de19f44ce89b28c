using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Sampling;

/// <summary>
/// Draws of counts, exact at every size. MathNet's are not used: its negative binomial has the wrong mean, and its
/// Poisson throws at rate 0.
/// </summary>
public static class CountDraws
{
    // Below this mean, a sequential search of the distribution function is quicker than rejection, whose constants also
    // need it.
    private const double SmallMean = 10;

    /// <summary>By inversion, or for large means by transformed rejection (Hörmann 1993, PTRS).</summary>
    public static int Poisson(this RandomStream random, double mean)
    {
        if (!(mean is >= 0 and <= 2e9))
        {
            throw new ArgumentOutOfRangeException(nameof(mean), mean, "A Poisson mean must lie between 0 and 2e9.");
        }

        if (mean < SmallMean)
        {
            var count = 0;
            var mass = Math.Exp(-mean);
            var rest = random.Uniform();
            while ((rest -= mass) > 0 && mass > 0)
            {
                mass *= mean / ++count;
            }

            return count;
        }

        var b = 0.931 + (2.53 * Math.Sqrt(mean));
        var a = -0.059 + (0.02483 * b);
        var sure = 0.9277 - (3.6224 / (b - 2));
        while (true)
        {
            var u = random.Uniform() - 0.5;
            var v = random.Uniform();
            var edge = 0.5 - Math.Abs(u);
            var k = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.43);
            if (edge >= 0.07 && v <= sure)
            {
                return (int)k;
            }

            if (
                k >= 0
                && (edge >= 0.013 || v <= edge)
                && Math.Log(v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b))
                    <= (k * Math.Log(mean)) - mean - LogFactorial(k)
            )
            {
                return (int)k;
            }
        }
    }

    /// <summary>By inversion, or for large means by transformed rejection (Hörmann 1993, BTRS).</summary>
    public static int Binomial(this RandomStream random, int trials, double probability)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(trials);
        if (!(probability is >= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(probability),
                probability,
                "A probability must lie between 0 and 1."
            );
        }

        if (probability > 0.5)
        {
            return trials - random.Binomial(trials, 1 - probability);
        }

        var mean = trials * probability;
        var odds = probability / (1 - probability);
        if (mean == 0)
        {
            return 0;
        }

        if (mean < SmallMean)
        {
            var count = 0;
            var mass = Math.Pow(1 - probability, trials);
            var rest = random.Uniform();
            while ((rest -= mass) > 0 && count < trials && mass > 0)
            {
                mass *= odds * (trials - count) / ++count;
            }

            return count;
        }

        var spread = Math.Sqrt(mean * (1 - probability));
        var b = 1.15 + (2.53 * spread);
        var a = -0.0873 + (0.0248 * b) + (0.01 * probability);
        var mode = Math.Floor((trials + 1.0) * probability);
        while (true)
        {
            var u = random.Uniform() - 0.5;
            var v = random.Uniform();
            var edge = 0.5 - Math.Abs(u);
            var k = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.5);
            if (k < 0 || k > trials)
            {
                continue;
            }

            if (
                (edge >= 0.07 && v <= 0.92 - (4.2 / b))
                || Math.Log(v * (2.83 + (5.1 / b)) * spread / ((a / (edge * edge)) + b))
                    <= LogFactorial(mode)
                        + LogFactorial(trials - mode)
                        - LogFactorial(k)
                        - LogFactorial(trials - k)
                        + ((k - mode) * Math.Log(odds))
            )
            {
                return (int)k;
            }
        }
    }

    /// <summary>Variance mean + mean² / size: a Poisson whose mean is gamma distributed.</summary>
    public static int NegativeBinomial(this RandomStream random, double mean, double size) =>
        mean == 0 ? 0 : random.Poisson(random.Gamma(size, size / mean));

    private static double LogFactorial(double k) =>
        k <= 170 ? SpecialFunctions.FactorialLn((int)k) : SpecialFunctions.GammaLn(k + 1);
}
