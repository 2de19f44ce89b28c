using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Forecasting.Delays;

/// <summary>The distribution of the days from the date that places a case in its month to its report.</summary>
internal sealed class ReportLags
{
    private const int FewestCases = 20;
    private const int RecentMonths = 36;
    private const int LongestLag = 183;

    // Element d is the share of cases reported within d days.
    private readonly double[] within = new double[LongestLag + 1];

    // Recent cases can only show short lags, so a plain histogram would make the lags look too short. The product-limit
    // estimate in reverse time (Lynden-Bell) compares each lag only with cases old enough to have shown it: F(d − 1) =
    // F(d) × (1 − cases with lag d / cases with lag ≤ d that are at least d days old).
    private ReportLags(LagCounts counts)
    {
        within[LongestLag] = 1;
        var comparable = 0L;
        for (var day = LongestLag; day > 0; day--)
        {
            // Going down the days, a case joins the comparison at its age and leaves it after its lag, which is never
            // the longer.
            comparable += counts.ByAge[day];

            // One more case in the denominator keeps a single old case with a long lag from driving the estimate to
            // zero.
            within[day - 1] = within[day] * (1 - (counts.ByLag[day] / (comparable + 1.0)));
            comparable -= counts.ByLag[day];
        }
    }

    /// <summary>
    /// From the last three years, or as much further back as it takes to find enough cases. Null with too few.
    /// </summary>
    public static ReportLags? Of(SiteData data, DateOnly asOf)
    {
        var counts = new LagCounts(new long[LongestLag + 1], new long[LongestLag + 1]);
        var cases = 0L;
        for (
            var row = data.Dogs.Count - 1;
            row >= 0 && (cases < FewestCases || data.Month - data.Dogs[row].Month < RecentMonths);
            row--
        )
        {
            if (LagOf(data.Dogs[row], asOf) is { } lag)
            {
                counts.ByLag[lag.Days] += lag.Cases;
                counts.ByAge[lag.Age] += lag.Cases;
                cases += lag.Cases;
            }
        }

        return cases >= FewestCases ? new(counts) : null;
    }

    /// <summary>The share of a month's cases, spread evenly over its days, that are reported by a day.</summary>
    public double ShareReported(Month month, DateOnly asOf) =>
        Enumerable
            .Range(asOf.DayNumber - month.LastDay.DayNumber, month.Days)
            .Average(age => age < 0 ? 0 : within[Math.Min(age, LongestLag)]);

    private static Lag? LagOf(CaseRecord dog, DateOnly asOf)
    {
        var placed = dog.DatedBy switch
        {
            DatedBy.Onset => dog.Onset,
            DatedBy.Died => dog.Died,
            DatedBy.Reported => dog.Reported,
            _ => null,
        };
        if (
            placed is not { } start
            || dog.Reported is not { } reported
            || dog is not { IsCase: true, Count: > 0 }
            || reported < start
        )
        {
            return null;
        }

        var days = Math.Min(reported.DayNumber - start.DayNumber, LongestLag);
        return new(days, Math.Clamp(asOf.DayNumber - start.DayNumber, days, LongestLag), dog.Count.Value);
    }

    private readonly record struct Lag(int Days, int Age, int Cases);

    // Element d of each holds the cases of d days, and the last those of more as well.
    private sealed record LagCounts(long[] ByLag, long[] ByAge);
}
