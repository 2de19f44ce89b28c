using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Forecasting;

namespace RabiesPipeline.Bulletin.Monthly.Front;

/// <summary>Page 1's four numbers: cases, trend, coverage and alarms.</summary>
internal sealed class HeadlineTiles(BulletinInput input, Headlines headlines) : Part(input)
{
    public Tiles Tiles() => new([Cases(), Trend(), Vaccinated(), Alarms()]);

    private Tile Cases()
    {
        var label = Say("tile.cases");
        if (headlines.Cases is not { } cases)
        {
            return new(label, Say("page.notReported"), Join(AreasReporting(), Say("tile.cases.notZero")), Tone.Caution);
        }

        var expected =
            headlines.Expected is { } range ? Say("tile.cases.expected", ("range", FromTo(range, Whole)))
            : Input.Signals?.Site.ThisMonth.Expected is { } usual
                ? Say("tile.cases.usual", ("cases", Book.Rough(usual)))
            : Say("tile.cases.noExpectation");
        var tone =
            Input.Signals?.Site.ThisMonth.IsAlarm == true ? Tone.Alarm
            : headlines.Surge || !Input.IsWhole(Month) ? Tone.Caution
            : Tone.Plain;
        return new(
            label,
            Book.Count(cases),
            Join(expected, AreasReporting(), headlines.Provisional ? Say("tile.cases.provisional") : null),
            tone
        );
    }

    private string? AreasReporting() =>
        Input.Data.AreaReporting is { } areas
            ? Say("tile.cases.areas", ("reported", areas.Usual - areas.Absent.Count), ("usual", areas.Usual))
            : null;

    private Tile Trend()
    {
        var label = Say("tile.trend");
        if (headlines is { Trend: { } trend, ChanceRising: { } chance })
        {
            var tone = trend switch
            {
                TransmissionTrend.Rising => Tone.Alarm,
                TransmissionTrend.LikelyRising => Tone.Caution,
                _ => Tone.Plain,
            };
            return new(label, Word("trend", trend), Say("tile.trend.chance", ("chance", Book.Chance(chance))), tone);
        }

        if (headlines.Surge && Input.Forecast is not null)
        {
            return new(label, Say("tile.trend.tooSoon"), Say("tile.trend.surprised"), Tone.Caution);
        }

        return headlines is { MonthsWithoutCase: >= Headlines.SilentMonths and var months, Cases: not null }
            ? new(label, Say("tile.trend.quiet"), Say("tile.trend.quietFor", ("count", months)))
            : new(
                label,
                Say("word.cannotTell"),
                Say(
                    headlines.Cases is null ? "tile.alarms.noReport"
                    : Input.Forecast is null ? "tile.trend.unknown"
                    : "tile.trend.incomplete"
                ),
                Tone.Muted
            );
    }

    private Tile Vaccinated()
    {
        var label = Say("tile.coverage");
        var target = Say("tile.coverage.target", ("target", Target));
        return headlines.Coverage switch
        {
            null => new(label, Say("word.unknown"), Say("tile.coverage.unknown", ("target", Target)), Tone.Muted),
            0 => new(label, Say("tile.coverage.none"), target, Tone.Caution),
            { } share when Input.CoverageIsRough => new(
                label,
                Coverage(share),
                Join(target, Say("tile.coverage.rough")),
                Tone.Caution
            ),
            { } share => new(label, Coverage(share), target, Meets(share) ? Tone.Good : Tone.Caution)
            {
                Gauge = new(share, headlines.CoverageTarget),
            },
        };
    }

    private Tile Alarms() =>
        headlines.Alarms switch
        {
            null => new(Say("tile.alarms"), Say("tile.alarms.unchecked"), Say(UncheckedBecause()), Tone.Muted),
            0 when Input.Signals is { RecentAlarms: [_, ..] recent } => new(
                Say("tile.alarms"),
                Book.Count(0),
                Say("tile.alarms.earlier", ("areas", AreaNames(recent.Select(alarm => alarm.Area).Distinct(), 1)))
            ),
            0 => new(
                Say("tile.alarms"),
                Book.Count(0),
                Say(
                    !Input.IsWhole(Month) ? "tile.alarms.noneSoFar"
                    : Input.Data.Areas.Count > 0 ? "tile.alarms.noneAnywhere"
                    : "tile.alarms.none"
                )
            ),
            { } count => new(
                Say("tile.alarms"),
                Book.Count(count),
                AreaNames(Input.Signals!.Alarms.Select(alarm => alarm.Area).Distinct(), 2),
                Tone.Alarm
            ),
        };

    private string UncheckedBecause() =>
        headlines.Cases is null ? "tile.alarms.noReport"
        : Input.Signals is null ? "tile.alarms.noResult"
        : "tile.alarms.shortHistory";
}
