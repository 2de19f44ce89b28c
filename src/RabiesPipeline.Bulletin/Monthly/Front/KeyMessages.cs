using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Front;

/// <summary>
/// Three to five messages, most urgent first. Each leads with what to do and gives the number behind it. None asks for
/// less vaccination.
/// </summary>
internal sealed class KeyMessages(BulletinInput input, Headlines headlines) : Part(input)
{
    private const int Fewest = 3;
    private const int Most = 5;

    private int MonthsMissing => Input.LastYear.Months.Count(month => !Input.IsWhole(month));

    public List<Paragraph> Choose()
    {
        // Vaccination and Exposure always apply, so with the message on reporting there are at least three.
        Paragraph?[] found =
        [
            Outbreak(),
            Input.IsWhole(Month) ? null : Reporting(),
            KeepSurveillance(),
            Vaccination(),
            FirstAreas(),
            Disruption(),
            Exposure(),
        ];
        List<Paragraph> messages = [.. found.OfType<Paragraph>().Take(Most)];
        return Input.IsWhole(Month) && messages.Count < (MonthsMissing > 0 ? Most : Fewest)
            ? [.. messages, Reporting()]
            : messages;
    }

    private static Paragraph Message(string lead, Tone tone, params IEnumerable<string?> sentences) =>
        new(Join(sentences), tone) { Lead = lead };

    private Paragraph? Outbreak()
    {
        var alarms = Input.Signals?.Alarms ?? [];
        var areas = alarms.Where(alarm => alarm.Area is not null).ToList();
        var finding =
            Input.Signals?.Site.Reintroduction is { } back
                ? Say("message.outbreak.back", ("count", back.CasesSince), ("month", back.Month))
            : alarms is [var first, ..] ? Describe(first)
            : null;
        var others = areas
            .Select(alarm => alarm.Area)
            .Distinct()
            .Skip(headlines.BackSince is null && alarms is [{ Area: not null }, ..] ? 1 : 0)
            .ToList();
        return finding is null
            ? null
            : Message(
                Say(headlines.BackSince is null ? "message.outbreak.investigate" : "message.outbreak.contain"),
                Tone.Alarm,
                finding,
                others.Count == 0
                    ? null
                    : Say("message.outbreak.others", ("count", others.Count), ("areas", AreaNames(others, 3))),
                Say("message.outbreak.act")
            );
    }

    private string Describe(Alarm alarm) =>
        Say(
            alarm.Kind == AlarmKind.Return ? "message.outbreak.return" : "message.outbreak.excess",
            ("place", AreaName(alarm.Area)),
            ("count", alarm.Observed),
            ("month", alarm.Month),
            ("clear", alarm.ClearMonths ?? 0),
            ("threshold", alarm.Threshold)
        );

    private Paragraph Reporting() =>
        MonthsMissing > 0
            ? Message(
                Say("message.reports.chase"),
                Tone.Caution,
                Say("message.reports.missing", ("count", MonthsMissing), ("month", Input.LastYear.First))
            )
            : Message(
                Say("message.reports.keep"),
                Tone.Plain,
                Say("message.reports.complete", ("count", Input.LastYear.Counts.Count))
            );

    /// <summary>Months without a case never prove freedom from rabies.</summary>
    private Paragraph? KeepSurveillance() =>
        headlines.MonthsWithoutCase is not (>= Headlines.SilentMonths and var months)
            ? null
            : Message(
                Say("message.quiet"),
                Tone.Plain,
                Say("message.quiet.notProof", ("count", months)),
                headlines.ChanceStopped is { } chance && Input.Data.Cases.Total > 0
                    ? Say(
                        "message.quiet.chance",
                        ("chance", Book.Chance(chance)),
                        ("share", Book.Share(Input.Forecast!.ReportedShare))
                    )
                    : null,
                Say("message.quiet.act")
            );

    private Paragraph Vaccination()
    {
        var dogs = Input.Calibration?.Dogs;
        var areas = Input.Signals?.Areas.Where(area => area.MeetsTarget is not null).ToList() ?? [];
        var behind = areas.Count(area => area.MeetsTarget == false);
        var byArea =
            behind == 0 || areas.Count < 2 ? null
            : behind == areas.Count ? Say("message.coverage.allAreas")
            : Say("message.coverage.areas", ("count", behind), ("all", areas.Count));
        return headlines.Coverage switch
        {
            null => Message(
                Say("message.coverage.record", ("target", Target)),
                Tone.Caution,
                Say(
                    Input.Calibration is null && Input.Data.Campaigns.Count > 0
                        ? "message.coverage.notWorkedOut"
                        : "message.coverage.unknown"
                )
            ),
            0 => Message(
                Say("message.coverage.resume"),
                Tone.Caution,
                Say("message.coverage.none"),
                dogs is null
                    ? null
                    : Say(
                        "message.coverage.doses",
                        ("target", Target),
                        ("dogs", Whole(headlines.CoverageTarget * dogs.Value))
                    )
            ),
            { } share when Meets(share) && Input.CoverageIsRough => Message(
                Say("message.coverage.count"),
                Tone.Caution,
                Say("message.coverage.rough", ("coverage", Coverage(share)), ("target", Target)),
                byArea,
                ToEnd()
            ),
            { } share when Meets(share) => Message(
                Say("message.coverage.keep"),
                Tone.Good,
                Say("message.coverage.met", ("coverage", Coverage(share)), ("target", Target)),
                byArea,
                ToEnd()
            ),
            { } share => Message(
                Say("message.coverage.raise", ("target", Target)),
                Tone.Caution,
                Say("message.coverage.short", ("coverage", Coverage(share))),
                dogs is null
                    ? null
                    : Say(
                        "message.coverage.gap",
                        ("dogs", Whole(Math.Max(1, (headlines.CoverageTarget - share) * dogs.Value)))
                    ),
                byArea,
                ToEnd()
            ),
        };
    }

    /// <summary>Said only where it asks for more than the target and more than is done.</summary>
    private string? ToEnd() =>
        Input.Scenarios?.CoverageNeeded switch
        {
            { Verdict: CoverageVerdict.Found, Coverage: { } needed }
                when needed > Math.Max(headlines.CoverageTarget, headlines.Coverage ?? 0) + 0.005 => Say(
                "message.coverage.toEnd",
                ("coverage", Book.Share(needed))
            ),
            _ => null,
        };

    private Paragraph? FirstAreas()
    {
        if (headlines.VaccinateFirst.Count == 0 || Input.Data.Areas.Count < 2)
        {
            return null;
        }

        var first = Input.Signals!.Areas.Where(area => headlines.VaccinateFirst.Contains(area.Area)).ToList();
        var cases = first.Sum(area => area.CasesLast12Months ?? 0);
        var coverages = first.Select(area => area.Coverage).OfType<double>().ToList();
        return Message(
            Say("message.first", ("areas", AreaNames(headlines.VaccinateFirst, first.Count))),
            Tone.Plain,
            cases > 0
                ? Say("message.first.cases", ("count", cases), ("all", headlines.CasesLast12Months ?? cases))
                : null,
            coverages.Count < first.Count ? null
                : coverages.Max() == 0 ? Say("message.first.noCampaign")
                : Say("message.first.coverage", ("range", FromTo(new(0, coverages.Min(), coverages.Max()), Coverage))),
            Input.Signals.VaccinateFirst.Count > first.Count
                ? Say("message.first.list", ("count", Input.Signals.VaccinateFirst.Count))
                : null,
            Input.Plan is { } plan ? Planned(plan) : null
        );
    }

    // The plan serves these areas before all others, so one that it leaves out needs a reason.
    private string Planned(PlanResult plan)
    {
        var named = plan.Visits.Where(visit => headlines.VaccinateFirst.Contains(visit.Area)).ToList();
        return Say(
            named.Count < headlines.VaccinateFirst.Count || named.Exists(visit => visit.Dogs is null)
                ? "message.first.uncounted"
            : named.Exists(visit => visit.Doses == 0) ? "message.first.tooFewDoses"
            : "message.first.planned"
        );
    }

    private Paragraph? Disruption()
    {
        if (headlines.Disruption is not var (name, extra))
        {
            return null;
        }

        var people = Input.Outlook?.People.Result?.Scenarios;
        double? Exposed(string scenario) =>
            people?.FirstOrDefault(toll => toll.Scenario == scenario)?.Total.Exposures.Value;
        var with = Exposed(name);
        var without = Exposed(Input.Scenarios!.Unchanged);
        return Message(
            Say("message.disruption"),
            Tone.Plain,
            Say(
                "message.disruption.cases",
                ("scenario", new ScenarioWords(Input).Introduced(name)),
                ("cases", Whole(extra.Value)),
                ("range", FromTo(extra, Whole))
            ),
            with > without && Whole(with.Value) != Whole(without.Value)
                ? Say("message.disruption.people", ("with", Whole(with.Value)), ("without", Whole(without.Value)))
                : null
        );
    }

    private Paragraph Exposure() =>
        Message(
            Say("message.bites"),
            Tone.Plain,
            (headlines.CasesLast12Months, Input.Forecast) switch
            {
                (null, _) => Say("message.bites.unknown"),
                (0, _) => Say(MonthsMissing == 0 ? "message.bites.none" : "message.bites.unknown"),
                _ when Input.Detection?.Disagreeing is { } estimate => Say(
                    "message.bites.detected",
                    ("dogs", WithRange(estimate.RabidDogs, Whole)),
                    ("months", estimate.Months),
                    ("month", estimate.First),
                    ("cases", estimate.Evidence.Cases)
                ),

                // The estimate includes the months without a report, so it stands for the cases only if all were
                // reported.
                ({ } cases, { ReportedShare: < 0.9 } forecast) when MonthsMissing == 0 => Say(
                    "message.bites.hidden",
                    ("count", cases),
                    ("dogs", Whole(forecast.RabidDogsInYear.Value)),
                    ("share", Book.Share(forecast.ReportedShare))
                ),
                ({ } cases, _) => Say("message.bites.reported", ("count", cases), ("month", Input.LastYear.First)),
            },
            Say("message.bites.act")
        );
}
