using MathNet.Numerics.Distributions;

namespace RabiesPipeline.Statistics.Outbreaks;

/// <summary>One month against its baseline.</summary>
/// <param name="Forecast">The expected count and its dispersion.</param>
/// <param name="UpperBound">Null where the recent months hold too few cases for a test.</param>
/// <param name="PValue">The chance of the month's count or more. Null for a month not reported.</param>
public sealed record FarringtonCheck(
    CountForecast Forecast,
    bool TrendUsed,
    double? UpperBound,
    double? PValue,
    bool IsAlarm
);

/// <summary>
/// The improved Farrington method (Noufaily and others, 2013) for monthly counts. A null count is in no baseline.
/// </summary>
public static class Farrington
{
    /// <summary>
    /// Null where no model can be fitted to the month's baseline. A series shorter than the years asked for uses what
    /// it has.
    /// </summary>
    /// <param name="month">The position in <paramref name="counts"/> of the month to test.</param>
    /// <param name="population">If given, counts are taken to be in proportion to it.</param>
    public static FarringtonCheck? Check(
        IReadOnlyList<int?> counts,
        int month,
        FarringtonSettings settings,
        IReadOnlyList<double>? population = null
    )
    {
        if (Fit(FarringtonBaseline.Of(counts, month, population, settings), settings) is not { } fit)
        {
            return null;
        }

        var forecast = new CountForecast(fit.Expected, fit.Dispersion);
        var observed = counts[month];
        var (bound, chance) =
            settings.Method == ThresholdMethod.Delta
                ? DeltaBound(fit, observed ?? 0, settings.Level)
                : (forecast.UpperBound(settings.Level), forecast.AtLeast(observed ?? 0));
        var recent = Enumerable
            .Range(0, Math.Min(month + 1, settings.FewestCasesMonths))
            .Sum(back => (long?)counts[month - back]);
        var enough = recent >= settings.FewestCases;
        return new(
            forecast,
            fit.HasTrend,
            enough ? bound : null,
            observed is null ? null : chance,
            enough && observed > bound
        );
    }

    private static SeasonalFit? Fit(BaselineMonth[] baseline, FarringtonSettings settings)
    {
        if (!baseline.Any(month => month.Season == 0))
        {
            return null;
        }

        // A trend needs three years, and must not carry the expected count beyond all that the baseline saw.
        var trended =
            settings.Trend && settings.YearsBack >= 3
                ? SeasonalFit.Of(baseline, trend: true, settings.OutbreakResidual)
                : null;
        return
            trended is not null
            && trended.TrendPValue < settings.TrendLevel
            && trended.Expected <= baseline.Max(month => month.Count)
            ? trended
            : SeasonalFit.Of(baseline, trend: false, settings.OutbreakResidual);
    }

    /// <summary>(m^(2/3) + z s)^(3/2), with s² = (4/9) m^(1/3) (φ + Var(m)/m).</summary>
    private static (double Bound, double Chance) DeltaBound(SeasonalFit fit, int observed, double level)
    {
        var centre = Math.Pow(fit.Expected, 2.0 / 3);
        var spread = Math.Sqrt(
            4.0 / 9 * Math.Cbrt(fit.Expected) * (fit.Dispersion + (fit.ExpectedVariance / fit.Expected))
        );
        return (
            Math.Pow(Normal.InvCDF(centre, spread, 1 - level), 1.5),
            Normal.CDF(0, spread, centre - Math.Pow(observed, 2.0 / 3))
        );
    }
}
