using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sensitivity;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Outlook;

/// <summary>
/// A site's calibrated values in the long-term model's terms, with draws from the calibration's uncertainty.
/// </summary>
internal sealed class SiteValues
{
    private const double Level = 0.95;
    private const int DrawCount = 2000;
    private static readonly double LimitScore = Normal.InvCDF(0, 1, (1 + Level) / 2);

    private readonly SeirParameters[] draws;

    public SiteValues(CalibrationResult calibration, Transmission form, double dogs, double coverage, Seed seed)
    {
        Parameter[] rates =
        [
            calibration.BackgroundDeathRate,
            calibration.RabiesDeathRate,
            calibration.OnsetRate,
            calibration.ImmunityLossRate,
        ];
        SeirParameters Convert(double r0, Func<int, double> daily)
        {
            // The SEIV's rabid dogs die at α + μ, its births are μN, and its β = R₀(γ + μ)(μ + α)/γ.
            var natural = SeivRates.DaysPerYear * daily(0);
            var onset = SeivRates.DaysPerYear * daily(2);
            var rabid = natural + (SeivRates.DaysPerYear * daily(1));
            var transmission = r0 * (onset + natural) * rabid / onset / (form == Transmission.Density ? dogs : 1);
            var values = new SeirParameters(
                form,
                natural * dogs,
                transmission,
                0,
                SeivRates.DaysPerYear * daily(3),
                natural,
                onset,
                rabid
            );
            return values with { VaccinationRate = values.RateOf(coverage) };
        }

        Best = Convert(calibration.R0.Value, j => rates[j].Value);
        AtLowR0 = Convert(calibration.R0.Low, j => rates[j].Value);
        AtHighR0 = Convert(calibration.R0.High, j => rates[j].Value);
        var r0s = Spread(calibration.R0, seed.For("r0"));
        var spreads = rates.Select((rate, j) => Spread(rate, seed.For(j))).ToArray();
        draws = [.. r0s.Select((r0, i) => Convert(r0, j => spreads[j][i]))];
    }

    public SeirParameters Best { get; }

    public SeirParameters AtLowR0 { get; }

    public SeirParameters AtHighR0 { get; }

    /// <summary>A figure at the calibrated values, with its 95% range over the draws.</summary>
    public Interval Range(Func<SeirParameters, double> figure)
    {
        var value = figure(Best);
        var range = Interval.OfDraws(draws.Select(figure), Level);
        return new(value, Math.Min(value, range.Low), Math.Max(value, range.High));
    }

    /// <summary>
    /// Each half is lognormal and passes through its limit; a half that reaches 0 is normal, and stops near there.
    /// </summary>
    private static double[] Spread(Parameter parameter, Seed seed) =>
        Array.ConvertAll(LatinHypercube.Column(DrawCount, seed), share =>
        {
            var score = Normal.InvCDF(0, 1, share) / LimitScore;
            var value = parameter.Value;
            var limit = score < 0 ? parameter.Low : parameter.High;
            var distance = Math.Abs(score);
            return value > 0 && limit > 0
                ? value * Math.Pow(limit / value, distance)
                : Math.Max(value / 100, double.Lerp(value, limit, distance));
        });
}
