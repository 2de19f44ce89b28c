using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Front;

/// <summary>The sentence at the top of page 1: the one thing that a director must know this month.</summary>
internal sealed class Verdict(BulletinInput input, Headlines headlines) : Part(input)
{
    private const int QuietMonths = 3;

    public MainMessage MainMessage()
    {
        var site = Input.Signals?.Site;
        if (Input.LastReported is null)
        {
            return new(Say("verdict.noReports"), Tone.Caution);
        }

        if (site?.Reintroduction is { } back)
        {
            return new(
                Say("verdict.back", ("count", back.CasesSince), ("month", back.Month), ("clear", back.ClearMonths)),
                Tone.Alarm
            );
        }

        if (Input.Signals?.Alarms.FirstOrDefault(alarm => alarm.Area is null) is { } excess)
        {
            return new(Say("verdict.excess", ("count", excess.Observed), ("month", excess.Month)), Tone.Alarm);
        }

        if (Input.Data.Cases[Month] == 0 && !Input.IsWhole(Month) && Input.Signals?.Alarms is null or [])
        {
            return new(Say("verdict.incomplete", ("month", Month)), Tone.Caution)
            {
                Detail = Say("verdict.incomplete.detail"),
            };
        }

        return headlines.Cases is not { } cases
                ? new(Say("verdict.notReported", ("month", Month)), Tone.Caution) { Detail = Say("verdict.notZero") }
            : site is not null && headlines.MonthsWithoutCase >= QuietMonths
                ? new(Quiet(site))
                {
                    Detail = site.LastCase is { } last ? Say("verdict.lastCase", ("month", last)) : null,
                }
            : Ordinary(cases);
    }

    private string Quiet(PlaceSignals site) =>
        site.LastCase is null && Input.Data.Cases.Months.All(Input.IsWhole)
            ? Say("verdict.never", ("count", site.ClearMonths))
        : site.MonthsSinceLastCase == site.ClearMonths ? Say("verdict.quiet", ("count", site.ClearMonths))
        : Say("verdict.quietWithGaps", ("count", site.ClearMonths));

    private MainMessage Ordinary(int cases)
    {
        var key = Input.IsWhole(Month)
            ? (cases == 0 ? "verdict.noCase" : "verdict.cases")
            : (cases == 0 ? "verdict.incomplete" : "verdict.atLeast");
        var count = Say(key, ("count", cases), ("month", Month));
        var alarmed = (Input.Signals?.Alarms ?? []).Select(alarm => alarm.Area).Distinct().ToList();
        var (detail, tone) = headlines switch
        {
            _ when alarmed.Count > 0 => (
                Say("verdict.areaAlarms", ("count", alarmed.Count), ("area", AreaName(alarmed[0]))),
                Tone.Alarm
            ),
            { Trend: TransmissionTrend.Rising or TransmissionTrend.LikelyRising } => (
                Word("verdict", headlines.Trend.Value),
                Tone.Caution
            ),
            { Surge: true } => (Say("verdict.above"), Tone.Caution),
            { CasesLast12Months: > 1 and { } year, CasesYearBefore: { } before } => (
                Say("verdict.years", ("count", year), ("before", before)),
                Tone.Plain
            ),
            { CasesLast12Months: { } year } when year > cases => (
                Say("verdict.year", ("count", year), ("months", Input.LastYear.Counts.Count)),
                Tone.Plain
            ),
            _ => ((string?)null, Tone.Plain),
        };
        return new(count, tone) { Detail = detail };
    }
}
