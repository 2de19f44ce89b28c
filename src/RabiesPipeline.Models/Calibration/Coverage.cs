using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// Coverage as doses over dogs, read back from pulses. Within a calendar year a pulse reaches only dogs that earlier
/// ones missed.
/// </summary>
public static class Coverage
{
    /// <summary>
    /// Doses can exceed the estimated number of dogs, but no programme reaches more than this in a year.
    /// </summary>
    internal const double Cap = CalibrationPriors.CoverageCap;

    /// <summary>
    /// The share of all dogs reached in each month. A pulse is shared among its months by their days.
    /// </summary>
    /// <param name="pulses">In date order.</param>
    public static double[] ByMonth(IEnumerable<Pulse> pulses, Month first, Month last)
    {
        var months = new double[Math.Max(0, last - first + 1)];
        var year = 0;
        var missed = 1.0;
        foreach (var pulse in pulses)
        {
            (year, missed) = (pulse.Start.Year, pulse.Start.Year == year ? missed : 1);
            var reached = missed * pulse.Coverage;
            missed -= reached;
            for (
                var month = Month.Max(first, Month.Of(pulse.Start));
                month <= Month.Min(last, Month.Of(pulse.End));
                month += 1
            )
            {
                var days =
                    Math.Min(pulse.End.DayNumber, month.LastDay.DayNumber)
                    - Math.Max(pulse.Start.DayNumber, month.FirstDay.DayNumber)
                    + 1;
                months[month - first] += reached * days / pulse.Days;
            }
        }

        return months;
    }

    /// <summary>
    /// Doses over dogs in the 12 months that end with <paramref name="month"/>. Where those hold the campaigns of two
    /// calendar years, many dogs were reached twice, so the sum stops at <see cref="Cap"/>.
    /// </summary>
    internal static double InYearTo(IEnumerable<Pulse> pulses, Month month)
    {
        var months = ByMonth(pulses, month - 11, month);
        var lastYear = months[..^month.Number].Sum();
        var thisYear = months[^month.Number..].Sum();
        return Math.Min(1, Math.Max(Math.Min(lastYear + thisYear, Cap), Math.Max(lastYear, thisYear)));
    }
}
