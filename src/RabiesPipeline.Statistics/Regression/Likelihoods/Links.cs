using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>How each family's mean follows from its predictor W, and the log-probability of a yes or a no.</summary>
internal static class Links
{
    public static Partials Mean(Family family, double predictor)
    {
        if (family is Family.Poisson or Family.NegativeBinomial)
        {
            var rate = Math.Exp(predictor);
            return new(rate, rate, rate);
        }

        var log = Binary(family, 1, predictor);
        var chance = Math.Exp(log.Value);
        return new(chance, chance * log.W, chance * (log.WW + (log.W * log.W)));
    }

    /// <summary>ln F(z), with z = W for a 1 and −W for a 0, as both distributions are symmetric.</summary>
    public static Partials Binary(Family family, double y, double predictor)
    {
        var sign = (2 * y) - 1;
        var z = sign * predictor;
        if (family == Family.Logit)
        {
            var miss = 1 / (1 + Math.Exp(z));
            return new(
                Math.Min(z, 0) - SpecialFunctions.Log1p(Math.Exp(-Math.Abs(z))),
                sign * miss,
                -miss / (1 + Math.Exp(-z))
            );
        }

        var value = LogNormalBelow(z);
        var hazard = Math.Exp(LogNormalDensity(z) - value);
        return new(value, sign * hazard, -hazard * (hazard + z));
    }

    private static double LogNormalDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    // The tail itself rounds to 0 near z = −38, so beyond −30 it comes from the asymptotic series of Mills's ratio.
    private static double LogNormalBelow(double z)
    {
        if (z < -30)
        {
            var u = 1 / (z * z);
            return LogNormalDensity(z) + Math.Log((1 - (u * (1 - (3 * u * (1 - (5 * u * (1 - (7 * u)))))))) / -z);
        }

        var tail = SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2) / 2;
        return z < 0 ? Math.Log(tail) : SpecialFunctions.Log1p(-tail);
    }
}
