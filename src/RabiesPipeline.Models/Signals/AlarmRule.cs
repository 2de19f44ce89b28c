using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Outbreaks;

namespace RabiesPipeline.Models.Signals;

/// <summary>
/// Decides whether a month's cases in one place call for an alarm. Each month is judged on the months up to it, against
/// the lower of two Farrington thresholds: that of the last five years, and that of the last year and a half.
/// </summary>
/// <param name="Seasonal">Whether the baseline has seasons and a trend, where the history is long enough.</param>
internal sealed record AlarmRule(double Level, int FewestCases, bool Seasonal)
{
    private static readonly FarringtonSettings WithSeasons = new();
    private static readonly FarringtonSettings Flat = new()
    {
        HalfWindow = 5,
        Seasons = 1,
        Trend = false,
    };
    private static readonly FarringtonSettings Lately = Flat with { YearsBack = 1, RecentMonthsLeftOut = 2 };

    public static AlarmRule ForSite(SignalsSettings settings) =>
        new(settings.AlarmLevel, settings.FewestCases, Seasonal: true);

    /// <summary>
    /// An area's few cases cannot show a season, and the level is shared among the areas (Bonferroni).
    /// </summary>
    public static AlarmRule ForAreas(SignalsSettings settings, int areas) =>
        new(
            settings.AlarmLevel * Math.Min(1, (double)SignalsAssumptions.AreaAllowance / areas),
            settings.FewestCases,
            Seasonal: false
        );

    /// <param name="completeness">The share of the month's reports that have arrived.</param>
    public MonthCheck Check(MonthlyCounts cases, Month month, double completeness)
    {
        int Threshold(CountForecast baseline) =>
            (int)
                Math.Clamp(
                    baseline.Thinned(Math.Max(completeness, SignalsAssumptions.LeastCompleteness)).UpperBound(Level),
                    FewestCases - 1,
                    int.MaxValue
                );

        var forecast = LongRun(cases, month);
        if (forecast is { } usual && Recent(cases, month) is { } recent && Threshold(recent) < Threshold(usual))
        {
            forecast = recent;
        }

        int? threshold = forecast is { } chosen ? Threshold(chosen) : null;
        if (EliminationRules.ClearMonthsBefore(cases, month) >= SignalsAssumptions.AbsenceMonths)
        {
            threshold = 0;
        }

        var expected = forecast is { Mean: var mean } ? Math.Round(mean * completeness, 6) : (double?)null;
        return new(month, cases[month], expected, threshold, cases[month] > threshold, completeness);
    }

    // An epidemic stays in the five-year baseline long after it has ended, and would hide the start of the next.
    private static CountForecast? Recent(MonthlyCounts cases, Month month) =>
        Month
            .Range(month - 12 - Lately.HalfWindow, month - Lately.RecentMonthsLeftOut - 1)
            .Count(earlier => cases[earlier] is not null) >= SignalsAssumptions.FewestRecentMonths
            ? Farrington.Check(cases.Counts, month - cases.First, Lately)?.Forecast
            : null;

    private CountForecast? LongRun(MonthlyCounts cases, Month month)
    {
        var last = month - Flat.RecentMonthsLeftOut - 1;
        var reported = Month.Range(month - (12 * Flat.YearsBack), last).Count(earlier => cases[earlier] is not null);
        if (reported < SignalsAssumptions.FewestBaselineMonths)
        {
            return null;
        }

        // A season that was seldom reported has no level of its own.
        var seasonal =
            Seasonal
            && reported >= SignalsAssumptions.FewestForSeasons
            && Enumerable
                .Range(1, Flat.YearsBack)
                .SelectMany(years => Month.Range(month - (12 * years) - 1, month - (12 * years) + 1))
                .Count(earlier => cases[earlier] is not null) >= 6;
        var position = month - cases.First;
        return (
            (seasonal ? Farrington.Check(cases.Counts, position, WithSeasons) : null)
            ?? Farrington.Check(cases.Counts, position, Flat)
        )?.Forecast;
    }
}
