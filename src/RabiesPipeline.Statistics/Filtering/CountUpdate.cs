using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Filtering;

/// <summary>
/// The Bayesian update, by one negative binomial count, of the logarithm of its mean, x, where x has a Gaussian prior.
/// Whatever has covariance g with x moves by g × <paramref name="Pull"/>, and its variance falls by g² ×
/// <paramref name="Tightening"/>.
/// </summary>
/// <param name="LogLikelihood">Of the count, with x integrated out.</param>
public readonly record struct CountUpdate(double Pull, double Tightening, double LogLikelihood)
{
    // Five-point Gauss-Hermite quadrature for a standard normal.
    private static readonly (double Node, double Weight)[] Points =
    [
        (0, 8.0 / 15),
        (1.355626179974266, 0.2220759220056126),
        (-1.355626179974266, 0.2220759220056126),
        (2.856970013872806, 0.01125741132772069),
        (-2.856970013872806, 0.01125741132772069),
    ];

    /// <summary>By quadrature about the posterior's mode.</summary>
    /// <param name="size">The count's variance is mean + mean² / size.</param>
    public static CountUpdate Of(int count, double size, double centre, double variance)
    {
        // The posterior is log-concave, so Newton's method finds its mode once the steps are kept short.
        var mode = centre;
        var curvature = 0.0;
        var step = 1.0;
        for (var tries = 0; tries < 100 && Math.Abs(step) > 1e-3; tries++)
        {
            var share = 1 / (1 + (size * Math.Exp(-mode)));
            curvature = (1 / variance) + ((count + size) * share * (1 - share));
            mode += step = Math.Clamp(
                (count - ((count + size) * share) - ((mode - centre) / variance)) / curvature,
                -1,
                1
            );
        }

        double LogPosterior(double x) =>
            (count * x)
            - ((count + size) * Math.Log(size + Math.Exp(x)))
            - ((x - centre) * (x - centre) / (2 * variance));
        var peak = LogPosterior(mode);
        var width = 1 / Math.Sqrt(curvature);
        var mass = 0.0;
        var first = 0.0;
        var second = 0.0;
        foreach (var (node, weight) in Points)
        {
            var part =
                node == 0 ? weight : weight * Math.Exp(LogPosterior(mode + (width * node)) - peak + (node * node / 2));
            mass = mass + part;
            first = first + (part * node);
            second = second + (part * node * node);
        }

        var shift = first / mass;
        var spread = (second / mass) - (first / mass * first / mass);
        var constant =
            SpecialFunctions.GammaLn(count + size)
            - SpecialFunctions.GammaLn(size)
            - SpecialFunctions.FactorialLn(count)
            + (size * Math.Log(size));
        return new(
            (mode + (width * shift) - centre) / variance,
            Math.Max(0, variance - (spread / curvature)) / (variance * variance),
            constant + peak + Math.Log(mass * width / Math.Sqrt(variance))
        );
    }
}
