using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>
/// The vaccination expected after a month if nothing changes. The forecast and the scenarios both assume it.
/// </summary>
/// <param name="past">The site's pulses up to that month, in date order.</param>
internal sealed class NormalYear(IReadOnlyList<Pulse> past, Month now, CampaignPlan? plan = null)
{
    private readonly CampaignCalendar calendar = plan?.On is { } day
        ? CampaignCalendar.On(day)
        : CampaignCalendar.Like(past, now);

    public CoverageBasis Basis =>
        plan?.Coverage is not null ? CoverageBasis.Plan
        : past.Count > 0 ? CoverageBasis.RecentYears
        : CoverageBasis.Unknown;

    public double YearlyCoverage { get; } = plan?.Coverage ?? RecentCoverage(past, now);

    /// <summary>The pulses of so many months, of which the first ones may have another yearly coverage.</summary>
    public Pulse[] Pulses(int months, int changedMonths = 0, double? changedCoverage = null) =>
        [
            .. Enumerable
                .Range(1, months)
                .Select(ahead =>
                    calendar.PulseIn(now + ahead, (ahead <= changedMonths ? changedCoverage : null) ?? YearlyCoverage)
                )
                .OfType<Pulse>(),
        ];

    // Years before the first record are unknown, so they stay out of the mean.
    private static double RecentCoverage(IReadOnlyList<Pulse> pulses, Month now)
    {
        if (pulses.Count == 0)
        {
            return 0;
        }

        var years = Math.Clamp(((now - Month.Of(pulses[0].Start)) / 12) + 1, 1, 3);
        var mean = Coverage.ByMonth(pulses, now - ((12 * years) - 1), now).Sum() / years;
        return Math.Min(mean, Math.Max(Coverage.Cap, pulses.Max(pulse => pulse.Coverage)));
    }
}
