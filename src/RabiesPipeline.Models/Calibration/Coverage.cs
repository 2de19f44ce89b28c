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

    /// <summary>
    /// The same for an area or, with null, for the site. Null where it is unknown. An area that passes the cap over the
    /// two calendar years does not make up for the others.
    /// </summary>
    internal static double? InYearTo(
        IReadOnlyList<Pulse> site,
        IReadOnlyList<AreaPulses> areas,
        Month month,
        string? area
    )
    {
        if (area is not null)
        {
            return areas.FirstOrDefault(entry => entry.Area == area) is { } found
                ? InYearTo(found.Pulses, month)
                : null;
        }

        var counted = areas
            .Where(entry => entry.Dogs > 0)
            .Select(entry => (Dogs: entry.Dogs!.Value, Coverage: InYearTo(entry.Pulses, month)))
            .ToList();
        var most = counted.Exists(entry => entry.Coverage >= Cap - 1e-9)
            ? counted.Sum(entry => entry.Dogs * entry.Coverage) / counted.Sum(entry => entry.Dogs)
            : 1;
        return site.Count == 0 ? null : Math.Min(InYearTo(site, month), most);
    }
}
