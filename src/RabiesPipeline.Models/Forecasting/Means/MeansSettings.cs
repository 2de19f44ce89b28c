using MathNet.Numerics.Distributions;

namespace RabiesPipeline.Models.Forecasting.Means;

/// <summary>
/// One point of the prior of <see cref="MeansModel"/>. One prior serves every site, and all of it is assumed.
/// </summary>
/// <param name="Weights">Of the three running means. They add up to 1.</param>
/// <param name="Growth">The factor by which the cases change in a month.</param>
/// <param name="Clustering">a in variance = (1 + a) mean + b mean²: cases come in chains.</param>
/// <param name="Noise">b in the same: a month's conditions affect all its cases.</param>
internal sealed record MeansSettings(double[] Weights, double Growth, double Clustering, double Noise)
{
    /// <summary>The share of each running mean that is kept a month later: half-lives of 1, 3 and 24 months.</summary>
    public static readonly double[] Kept = [Math.Pow(0.5, 1), Math.Pow(0.5, 1.0 / 3), Math.Pow(0.5, 1.0 / 24)];

    private const double NoGrowthChance = 0.5;

    /// <summary>
    /// Points spread evenly over the prior, as the fractional parts of multiples of square roots of primes.
    /// </summary>
    public static MeansSettings[] Grid { get; } = [.. Enumerable.Range(1, 256).Select(At)];

    private static MeansSettings At(int point)
    {
        double Quantile(int prime) => point * Math.Sqrt(prime) % 1;
        double Lognormal(double median, double logSd, int prime) =>
            LogNormal.InvCDF(Math.Log(median), logSd, Quantile(prime));

        double[] odds = [Lognormal(1.5, 1, 2), Lognormal(1, 1, 3), Lognormal(1, 1.5, 5)];
        return new(
            Array.ConvertAll(odds, weight => weight / odds.Sum()),
            Growth: Quantile(17) < NoGrowthChance ? 1 : Lognormal(1, 0.015, 13),
            Clustering: Lognormal(0.3, 1, 11),
            Noise: 1 / Lognormal(10, 1, 7)
        );
    }
}
