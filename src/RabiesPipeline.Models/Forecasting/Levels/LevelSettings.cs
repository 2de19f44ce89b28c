using MathNet.Numerics.Distributions;

namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>
/// How restless one level filter takes a series to be. Spreads are standard deviations of the logarithm of the cases.
/// </summary>
/// <param name="LevelStep">Of a month's lasting change.</param>
/// <param name="SlopeSpread">Of the trend, per month.</param>
/// <param name="SwingStep">Of a month's passing change.</param>
/// <param name="SwingKept">The share of a passing change that is left a month later.</param>
/// <param name="SeasonSpread">Of the yearly harmonic. The half-yearly one has half of it.</param>
/// <param name="ReportSize">Of the negative binomial count about its mean.</param>
internal sealed record LevelSettings(
    double LevelStep,
    double SlopeSpread,
    double SwingStep,
    double SwingKept,
    double SeasonSpread,
    double ReportSize
)
{
    /// <summary>
    /// The monthly chance of a count far off its mean that leaves no trace, such as a batch of late reports.
    /// </summary>
    public const double OutlierChance = 0.01;

    /// <summary>The monthly chance of a sudden and lasting change of level.</summary>
    public const double BreakChance = 0.002;

    /// <summary>The variance of the logarithm of an outlier or a break.</summary>
    public const double SurpriseVariance = 1;

    /// <summary>
    /// Points spread evenly over the prior, as the fractional parts of multiples of square roots of primes.
    /// </summary>
    public static LevelSettings[] Grid(bool seasons) =>
        [
            .. Enumerable
                .Range(1, 96)
                .Select(point =>
                {
                    double Uniform(int prime) => point * Math.Sqrt(prime) % 1;
                    double Lognormal(double median, double logSd, int prime) =>
                        LogNormal.InvCDF(Math.Log(median), logSd, Uniform(prime));
                    return new LevelSettings(
                        LevelStep: Lognormal(0.03, 0.6, 2),
                        SlopeSpread: Uniform(3) < 0.4 ? 0 : 0.01,
                        SwingStep: Lognormal(0.16, 0.8, 5),
                        SwingKept: double.Lerp(0.6, 0.95, Uniform(7)),
                        SeasonSpread: Uniform(11) < 0.25 || !seasons ? 0 : 0.22,
                        ReportSize: Lognormal(30, 1.2, 13)
                    );
                }),
        ];
}
