using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Front;

/// <summary>The sentence at the top of page 1: the one thing that a director must know this month.</summary>
internal sealed class Verdict(BulletinInput input, Headlines headlines) : Part(input)
{
    private const int QuietMonths = 3;

    public Lede Lede()
    {
        var site = Input.Signals?.Site;
        if (Input.LastReported is null)
        {
            return new(Say("verdict.noReports"), Tone.Caution);
        }

        if (site?.Reintroduction is { } back)
        {
            return new(Say("verdict.back", ("count", back.CasesSince), ("month", back.Month), ("clear", back.ClearMonths)), Tone.Alarm);
        }

        if (Input.Signals?.Alarms.FirstOrDefault(alarm => alarm.Area is null) is { } excess)
        {
            return new(Say("verdict.excess", ("count", excess.Observed), ("month", excess.Month)), Tone.Alarm);
        }

        return headlines.Cases is not { } cases ? new(Say("verdict.notReported", ("month", Month)), Tone.Caution)
            : site is { ClearMonths: >= QuietMonths } ? new(Quiet(site))
            : Ordinary(cases);
    }

    private string Quiet(PlaceSignals site) =>
        site.LastCase is not { } last ? Say("verdict.never", ("count", site.ClearMonths))
        : site.MonthsSinceLastCase == site.ClearMonths ? Say("verdict.quiet", ("count", site.ClearMonths))
        : Say("verdict.quietWithGaps", ("count", site.ClearMonths), ("month", last));

    private Lede Ordinary(int cases)
    {
        var count = Say(cases == 0 ? "verdict.noCase" : "verdict.cases", ("count", cases), ("month", Month));
        var alarmed = (Input.Signals?.Alarms ?? []).Select(alarm => alarm.Area).Distinct().ToList();
        return headlines switch
        {
            _ when alarmed.Count > 0 => new(Join(count, Say("verdict.areaAlarms", ("count", alarmed.Count), ("area", AreaName(alarmed[0])))), Tone.Alarm),
            { Trend: TransmissionTrend.Rising or TransmissionTrend.LikelyRising } => new(Join(count, Word("verdict", headlines.Trend.Value)), Tone.Caution),
            { Expected: { } expected } when cases > expected.High => new(Join(count, Say("verdict.above")), Tone.Caution),
            { CasesLast12Months: { } year } when year > cases => new(Join(count, Say("verdict.year", ("count", year), ("months", Input.LastYear.Counts.Count)))),
            _ => new(count),
        };
    }
}
