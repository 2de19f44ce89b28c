using MathNet.Numerics.Statistics;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Forecasting.Delays;

/// <summary>
/// Completeness from how each month's count grew after earlier runs saw it: a chain ladder that allows for missed runs.
/// </summary>
internal static class CountGrowth
{
    private const int RecentRuns = 24;
    private const int FewestRuns = 2;
    private const int FewestCases = 10;

    /// <summary>
    /// Element k is the share reported of the month k before the run month. Null with too few runs or cases.
    /// </summary>
    public static double[]? SharesByAge(CaseSnapshot now, IEnumerable<CaseSnapshot> earlierRuns)
    {
        var runs = earlierRuns
            .Where(run => CanShowGrowth(run, now))
            .OrderBy(run => run.Cases.Last)
            .TakeLast(RecentRuns)
            .ToList();
        if (runs.Count < FewestRuns || runs.Sum(run => now.Cases[run.Cases.Last] ?? 0) < FewestCases)
        {
            return null;
        }

        // A run made months later than usual sees months that have had that much longer for their reports to arrive.
        var late = Math.Max(
            0,
            (int)Math.Round((DaysAfterMonth(now) - runs.Select(DaysAfterMonth).Median()) / Month.MeanDays)
        );
        var shares = Enumerable.Repeat(1.0, ReportingDelay.OpenMonths + 1).ToArray();
        double ShareNow(int age) => shares[Math.Min(age + late, ReportingDelay.OpenMonths)];
        for (var age = ReportingDelay.OpenMonths - 1; age >= 0; age--)
        {
            // One case on each side keeps a few sparse months from giving a share of zero.
            var then = 1.0;
            var final = 1.0;
            foreach (var run in runs)
            {
                var month = run.Cases.Last - age;
                if (run.Cases[month] is { } seen && now.Cases[month] is { } since)
                {
                    then = then + seen;
                    final = final + (since / ShareNow(now.Cases.Last - month));
                }
            }

            shares[age] = Math.Min(then / final, shares[age + 1]);
        }

        return [.. Enumerable.Range(0, ReportingDelay.OpenMonths).Select(ShareNow)];
    }

    // Past months run on one day from one file show no growth whatever the delay, and a list that came early shows
    // too much.
    private static bool CanShowGrowth(CaseSnapshot run, CaseSnapshot now) =>
        run.Cases.Last < now.Cases.Last
        && DaysAfterMonth(run) >= 0
        && (run.CasesAsOf != now.CasesAsOf || run.Cases.Months.Any(month => run.Cases[month] != now.Cases[month]));

    private static double DaysAfterMonth(CaseSnapshot run) =>
        (run.CasesAsOf?.DayNumber - run.Cases.Last.LastDay.DayNumber) ?? 0;
}
