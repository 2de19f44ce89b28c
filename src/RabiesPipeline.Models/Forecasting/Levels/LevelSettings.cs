using MathNet.Numerics.Distributions;

namespace RabiesPipeline.Models.Forecasting.Levels;

/// <summary>The parameters of one level filter: a point of <see cref="LevelPriors"/>, which explains each.</summary>
internal sealed record LevelSettings(
    double LevelStepSd,
    double SlopeSd,
    double FluctuationStepSd,
    double FluctuationAutocorrelation,
    double SeasonSd,
    double ReportSize
)
{
    /// <summary>
    /// Points spread evenly over the prior, as the fractional parts of multiples of square roots of primes.
    /// </summary>
    public static LevelSettings[] Grid(bool seasons) =>
        [
            .. Enumerable
                .Range(1, 96)
                .Select(point =>
                {
                    double Quantile(int prime) => point * Math.Sqrt(prime) % 1;
                    double Uniform((double Low, double High) prior, int prime) =>
                        double.Lerp(prior.Low, prior.High, Quantile(prime));
                    double Lognormal((double Median, double LogSd) prior, int prime) =>
                        LogNormal.InvCDF(Math.Log(prior.Median), prior.LogSd, Quantile(prime));
                    return new LevelSettings(
                        LevelStepSd: Lognormal(LevelPriors.LevelStepSd, 2),
                        SlopeSd: Quantile(3) < LevelPriors.NoSlopeChance ? 0 : LevelPriors.SlopeSd,
                        FluctuationStepSd: Lognormal(LevelPriors.FluctuationStepSd, 5),
                        FluctuationAutocorrelation: Uniform(LevelPriors.FluctuationAutocorrelation, 7),
                        SeasonSd: Quantile(11) < LevelPriors.NoSeasonChance || !seasons ? 0 : LevelPriors.SeasonSd,
                        ReportSize: Lognormal(LevelPriors.ReportSize, 13)
                    );
                }),
        ];
}
