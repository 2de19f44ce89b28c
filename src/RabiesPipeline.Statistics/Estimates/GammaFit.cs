using MathNet.Numerics;

namespace RabiesPipeline.Statistics.Estimates;

/// <summary>A gamma distribution that starts at 0, fitted by maximum likelihood. Its mean is shape / rate.</summary>
public sealed record GammaFit(double Shape, double Rate, double ShapeError, double RateError, double LogLikelihood)
{
    // Below this gap between ln(mean) and mean(ln), the values are equal up to rounding and the shape is infinite.
    private const double SmallestSpread = 1e-10;

    /// <summary>
    /// The shape a solves ln a − ψ(a) = ln(mean x) − mean(ln x), and the rate is a / mean x.
    /// Null where no gamma fits: a value is not positive, or all are equal.
    /// </summary>
    public static GammaFit? Of(IReadOnlyCollection<double> values)
    {
        if (values.Count < 2 || !values.All(value => value > 0 && double.IsFinite(value)))
        {
            return null;
        }

        var count = values.Count;
        var mean = values.Average();
        var spread = -values.Average(value => Math.Log(value / mean));
        if (spread < SmallestSpread)
        {
            return null;
        }

        var shape = SolveShape(spread);
        var rate = shape / mean;
        var trigamma = Polygamma.Trigamma(shape);
        var determinant = count * ((shape * trigamma) - 1);
        var logLikelihood =
            count
            * (
                (shape * Math.Log(rate))
                - SpecialFunctions.GammaLn(shape)
                + ((shape - 1) * (Math.Log(mean) - spread))
                - shape
            );
        return new(
            shape,
            rate,
            Math.Sqrt(shape / determinant),
            rate * Math.Sqrt(trigamma / determinant),
            logLikelihood
        );
    }

    // Newton's method in 1/a, in which the equation is nearly linear, from a closed-form start that is a few percent
    // off.
    private static double SolveShape(double spread)
    {
        var shape = (3 - spread + Math.Sqrt(((spread - 3) * (spread - 3)) + (24 * spread))) / (12 * spread);
        for (var round = 0; round < 8; round++)
        {
            var miss = Math.Log(shape) - SpecialFunctions.DiGamma(shape) - spread;
            shape = 1 / ((1 / shape) + (miss / (shape * (1 - (shape * Polygamma.Trigamma(shape))))));
        }

        return shape;
    }
}
