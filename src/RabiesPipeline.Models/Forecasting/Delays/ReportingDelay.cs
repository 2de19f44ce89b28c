using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Forecasting.Delays;

/// <summary>
/// Estimates how complete the newest months are: a run on the 5th sees only part of last month's onsets. The share
/// is lower again in any month that lacks some of its reports, such as those of an area.
/// </summary>
public static class ReportingDelay
{
    /// <summary>A month this far before the run month is taken as complete.</summary>
    internal const int OpenMonths = 6;

    private const double AsGoodAsComplete = 0.99;

    /// <summary>
    /// From report dates where enough cases have them, else from how months grew after <paramref name="earlierRuns"/>.
    /// </summary>
    public static Completeness Estimate(SiteData data, IEnumerable<CaseSnapshot> earlierRuns)
    {
        var asOf = data.CasesAsOf ?? data.Month.LastDay;
        if (ReportLags.Of(data, asOf) is { } lags)
        {
            return Listed(DelayEvidence.ReportDates, data, month => lags.ShareReported(month, asOf));
        }

        return CountGrowth.SharesByAge(new(data.Cases, data.CasesAsOf), earlierRuns) is { } shares
            ? Listed(DelayEvidence.EarlierRuns, data, month => shares[data.Month - month] * ShareElapsed(month, asOf))
            : Listed(DelayEvidence.None, data, month => ShareElapsed(month, asOf));
    }

    private static double ShareElapsed(Month month, DateOnly asOf) =>
        Math.Clamp((asOf.DayNumber - month.FirstDay.DayNumber + 1.0) / month.Days, 0, 1);

    private static Completeness Listed(DelayEvidence evidence, SiteData data, Func<Month, double> share) =>
        new(
            evidence,
            [
                .. data
                    .Cases.Months.Select(month => new MonthCompleteness(
                        month,
                        (data.Month - month < OpenMonths ? share(month) : 1) * (data.IncompleteIn(month)?.Share ?? 1)
                    ))
                    .Where(month => month.Share < AsGoodAsComplete),
            ],
            Provisional: evidence == DelayEvidence.None
        );
}
