using MathNet.Numerics;
using RabiesPipeline.Statistics.Estimates;

namespace RabiesPipeline.Statistics.Regression.Likelihoods;

/// <summary>The complete log-probability of one count, whose mean is μ = exp(W).</summary>
internal static class CountRows
{
    // Up to here the differences of ln Γ and its derivatives are summed term by term, which stays exact as θ grows.
    private const int LongestSum = 64;

    // Beyond this, ln Γ(y + θ) − ln Γ(θ) is lost in rounding as θ grows, and the first term of Stirling's series is
    // enough.
    private const double LargeTheta = 1000;

    public static Partials Poisson(double y, double predictor)
    {
        var mean = Math.Exp(predictor);
        return new(LogPoisson(y, predictor, mean), y - mean, -mean);
    }

    /// <summary>ln P(Y ≥ c), whose slope is s = μ f(c − 1) / P and curvature −s (s + μ − c).</summary>
    public static Partials PoissonAtLeast(int limit, double predictor)
    {
        var mean = Math.Exp(predictor);
        var value = LogTails(limit - 1, predictor, mean).Above;
        var slope = Math.Exp(predictor + LogPoisson(limit - 1, predictor, mean) - value);
        return new(value, slope, -slope * (slope + mean - limit));
    }

    /// <summary>ln P(Y ≤ d), whose slope is s = −μ f(d) / P and curvature −s (s + μ − d − 1).</summary>
    public static Partials PoissonAtMost(int limit, double predictor)
    {
        var mean = Math.Exp(predictor);
        var value = LogTails(limit, predictor, mean).AtMost;
        var slope = -Math.Exp(predictor + LogPoisson(limit, predictor, mean) - value);
        return new(value, slope, -slope * (slope + mean - limit - 1));
    }

    /// <summary>ln Γ(y + θ) − ln Γ(θ) − y ln θ − ln y! + y W − (y + θ) ln(1 + μ/θ).</summary>
    public static Partials NegativeBinomial(double y, double predictor, double theta)
    {
        var mean = Math.Exp(predictor);
        var share = mean / (mean + theta);
        var rest = theta / (mean + theta);
        var growth = SpecialFunctions.Log1p(mean / theta);
        var (rising, risingSlope, risingBend) = Rising(y, theta);
        var curvature = (y + theta) * share * rest;
        return new(
            rising - LogFactorial(y) + (y * predictor) - ((y + theta) * growth),
            W: (y - mean) * rest,
            WW: -curvature,
            A: risingSlope - (theta * growth) + ((y + theta) * share),
            WA: (y - mean) * share * rest,
            AA: risingBend - (theta * growth) + (2 * theta * share) - curvature
        );
    }

    /// <summary>
    /// (y − μ) exp(−g), where g is W for a score residual and half the log of the variance for Pearson's.
    /// </summary>
    /// <param name="theta">Infinite for the Poisson.</param>
    public static Partials Residual(ResidualKind kind, double y, double predictor, double theta)
    {
        var mean = Math.Exp(predictor);
        var share = mean / (mean + theta);
        var (scale, gw, ga, curvature) =
            kind == ResidualKind.Score
                ? (1 / mean, 1.0, 0.0, 0.0)
                : (1 / Math.Sqrt(mean * (1 + (mean / theta))), (1 + share) / 2, -share / 2, share * (1 - share) / 2);
        var residual = (y - mean) * scale;
        var scaledMean = mean * scale;
        var byW = -scaledMean - (residual * gw);
        var byA = -residual * ga;
        return new(
            residual,
            byW,
            WW: (scaledMean * (gw - 1)) - (byW * gw) - (residual * curvature),
            byA,
            WA: (scaledMean * ga) - (byA * gw) + (residual * curvature),
            AA: (-byA * ga) - (residual * curvature)
        );
    }

    private static double LogFactorial(double y) =>
        y <= int.MaxValue ? SpecialFunctions.FactorialLn((int)y) : SpecialFunctions.GammaLn(y + 1);

    private static double LogPoisson(double y, double logMean, double mean) => (y * logMean) - mean - LogFactorial(y);

    // The tail away from the mean is summed outwards from its first term, in ratios, so it never rounds to 0.
    private static (double AtMost, double Above) LogTails(int limit, double logMean, double mean)
    {
        var upper = mean < limit + 1.0;
        var first = upper ? limit + 1.0 : limit;
        var sum = 0.0;
        for (var (y, term) = (first, 1.0); term > 1e-17 * sum; y += upper ? 1 : -1)
        {
            sum += term;
            term *= upper ? mean / (y + 1) : y / mean;
        }

        var far = LogPoisson(first, logMean, mean) + Math.Log(sum);
        var near = SpecialFunctions.Log1p(-Math.Exp(far));
        return upper ? (near, far) : (far, near);
    }

    /// <summary>Σ ln(1 + j/θ) over j below y, and its two derivatives in ln θ.</summary>
    private static (double Value, double Slope, double Curvature) Rising(double y, double theta)
    {
        if (y > LongestSum && theta > LargeTheta)
        {
            return RisingByStirling(y, theta);
        }

        if (y > LongestSum)
        {
            var digammas = theta * (SpecialFunctions.DiGamma(y + theta) - SpecialFunctions.DiGamma(theta));
            var trigammas = theta * theta * (Polygamma.Trigamma(y + theta) - Polygamma.Trigamma(theta));
            return (
                SpecialFunctions.GammaLn(y + theta) - SpecialFunctions.GammaLn(theta) - (y * Math.Log(theta)),
                digammas - y,
                digammas + trigammas
            );
        }

        var product = 1.0;
        var slope = 0.0;
        var curvature = 0.0;
        for (var j = 1; j < y; j++)
        {
            var share = j / (j + theta);
            product *= 1 + (j / theta);
            slope -= share;
            curvature += share * (1 - share);
        }

        return (Math.Log(product), slope, curvature);
    }

    /// <summary>(y + θ − ½) ln(1 + y/θ) − y + 1/12(y + θ) − 1/12θ, and its two derivatives in ln θ.</summary>
    private static (double Value, double Slope, double Curvature) RisingByStirling(double y, double theta)
    {
        var growth = SpecialFunctions.Log1p(y / theta);
        var share = y / (y + theta);
        var rest = theta / (y + theta);
        return (
            ((y + theta - 0.5) * growth) - y - (share / (12 * theta)),
            (theta * growth) - y + (share / 2) + (share * (1 + rest) / (12 * theta)),
            (theta * (growth - share)) - (share * rest / 2) - (share * (1 + rest + (2 * rest * rest)) / (12 * theta))
        );
    }
}
