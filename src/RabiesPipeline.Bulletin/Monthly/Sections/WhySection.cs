using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>What monthly cases and positive tests go with. Everything is worded as an association.</summary>
internal sealed class WhySection(BulletinInput input) : BulletinSection(input, "why.heading")
{
    private const int MostSentences = 4;

    protected override IEnumerable<Block?> Content()
    {
        if (Input.Drivers is not var (cases, risk))
        {
            return [Missing("why.missing", ReasonOf("drivers"))];
        }

        return
        [
            new Paragraph(Say("why.intro")),
            .. ByArea(Input.Drivers.ByArea),
            .. cases.HasResult ? Drivers(cases.Result) : [Missing("why.noDrivers", cases.Reason)],
            .. risk.HasResult ? Risks(risk.Result) : [Missing("why.noRisks", risk.Reason)],
        ];
    }

    private IEnumerable<Block?> ByArea(Outcome<AreaDrivers>? outcome) =>
        outcome switch
        {
            null => [],
            { Result: { } drivers } =>
            [
                Forest(
                    "area-drivers",
                    drivers.Effects,
                    Say("why.areas.axis"),
                    Join(
                        Say(
                            "why.areas.note",
                            ("cases", drivers.CasesUsed),
                            ("areas", drivers.AreasUsed),
                            ("months", drivers.MonthsUsed)
                        ),
                        drivers.Effects.Any(effect => effect.Term.IsImmunity) ? Say("why.areas.bias") : null
                    ),
                    "why.areas"
                ),
                List([LeftOut(drivers.LeftOut)]),
                Cautions(drivers.Warnings),
            ],
            _ => [Missing("why.noAreas", outcome.Reason)],
        };

    private IEnumerable<Block?> Drivers(CaseDrivers drivers) =>
        [
            Forest(
                "drivers",
                drivers.Effects,
                Say("why.drivers.axis"),
                Say("why.drivers.note", ("cases", drivers.CasesUsed), ("months", drivers.MonthsUsed))
            ) ?? (Input.Drivers?.ByArea is null ? (Block)Missing("why.noDrivers", new("drivers.noTerm")) : null),
            List([
                .. Sizes("why.drivers.size", drivers.Effects, Book.Rough),
                drivers.Season is { } season ? Say(season.Summary) : null,
                .. drivers.Changes.Take(MostSentences).Select(Say),
                Join([Say(drivers.WhyChosen), .. drivers.Fallbacks.Select(Say)]),
                LeftOut(drivers.LeftOut),
            ]),
            Cautions(drivers.Warnings),
            Row(Fit(drivers), Residuals(drivers.Residuals)),
        ];

    private IEnumerable<Block?> Risks(RiskFactors risk) =>
        [
            Forest(
                "risk-factors",
                risk.Effects,
                Say("why.risks.axis"),
                Join(Say("why.risks.note", ("tested", risk.Tested), ("positive", risk.Positive)), Say(risk.WhyChosen)),
                "why.risks"
            ),
            List([.. Sizes("why.risks.size", risk.Effects, points => Book.Rough(100 * points)), LeftOut(risk.LeftOut)]),
            Cautions(risk.Warnings),
        ];

    /// <summary>The areas' reference group is the same for all, and is said once below the plot.</summary>
    private string Label(Effect effect) =>
        Phrasebook.Capital(Shortened(Say(effect.Term.Label()), 70))
        + (effect.Term.Kind == TermKind.Area ? "" : $" ({Say(effect.Unit)})");

    /// <summary>The title names a finding only if it stays significant after the correction for many tests.</summary>
    private RowChart? Forest(
        string name,
        IReadOnlyList<Effect> effects,
        string axis,
        string note,
        string phrases = "why.drivers"
    )
    {
        var firm = effects.Where(effect => effect.IsFirm && !effect.IsBackwards).MinBy(effect => effect.PValue);
        var title =
            firm is null ? Say(effects.Any(effect => effect.IsBackwards) ? "why.entangled" : $"{phrases}.unclear")
            : firm.Ratio.Value >= 2
                ? Say($"{phrases}.times", ("term", Label(firm)), ("ratio", Book.Rough(firm.Ratio.Value)))
            : Say(
                $"{phrases}.{firm.Finding}",
                ("term", Label(firm)),
                ("share", Book.Share(Math.Abs(firm.Ratio.Value - 1)))
            );

        var area = effects.FirstOrDefault(effect => effect.Term.Kind == TermKind.Area);

        // One very wide interval would make all the others too small to read, so the axis stops at a fiftyfold ratio.
        var ratios = new Axis(axis, Scale.Log)
        {
            Min = effects.Any(effect => effect.Ratio.Low < 0.02) ? 0.02 : null,
            Max = effects.Any(effect => effect.Ratio.High > 50) ? 50 : null,
        };
        return effects.Count == 0
            ? null
            : new(
                name,
                title,
                ratios,
                [
                    .. effects.Select(effect => new ChartRow(
                        Label(effect),
                        effect.Ratio.Value,
                        effect.Ratio.Low,
                        effect.Ratio.High,
                        WithRange(effect.Ratio, Ratio)
                    )
                    {
                        Hue = effect.Finding switch
                        {
                            Finding.Lower => Hue.Teal,
                            Finding.Higher => Hue.Red,
                            _ => Hue.Grey,
                        },
                    }),
                ]
            )
            {
                Reference = 1,
                Note = Join(
                    Say("why.forest.note"),
                    area is null ? null : Say("why.forest.areas", ("against", Say(area.Unit))),
                    note
                ),
            };
    }

    private string Ratio(double ratio) =>
        ratio < 0.01 ? "<" + Hundredths(0.01)
        : ratio < 10 ? Hundredths(ratio)
        : Book.Rough(ratio);

    /// <summary>The marginal effect of each clear finding.</summary>
    private IEnumerable<string> Sizes(string key, IEnumerable<Effect> effects, Func<double, string> write) =>
        effects
            .Where(effect =>
                effect.Finding != Finding.Unclear
                && !effect.IsBackwards
                && (effect.IsFirm || effect.Term.Kind != TermKind.Area)
            )
            .OrderBy(effect => effect.PValue)
            .Take(MostSentences)
            .Select(effect =>
                Join(
                    Say(
                        $"{key}.{effect.Finding}",
                        ("term", Label(effect)),
                        ("size", write(Math.Abs(effect.MarginalEffect.Value)))
                    ),
                    effect.IsFirm ? null : Say("why.maybeChance")
                )
            );

    private string? LeftOut(IReadOnlyList<LeftOutTerm> terms) =>
        terms.Count == 0
            ? null
            : Join([
                .. terms
                    .OrderByDescending(term => term.Reason == LeftOutReason.Separation)
                    .Take(MostSentences)
                    .Select(term => Say(term.Why)),
                terms.Count <= MostSentences ? null : Say("why.leftOut", ("count", terms.Count - MostSentences)),
            ]);

    private Chart? Fit(CaseDrivers drivers)
    {
        var fitted = drivers.Fitted.ToDictionary(month => month.Month, month => (double?)month.Fitted);
        return drivers.Fitted is not [var first, ..]
            ? null
            : new(
                "drivers-fit",
                Say(
                    "why.fit.title",
                    ("cases", Book.Rough(drivers.Fitted.Average(month => Math.Abs(month.Observed - month.Fitted))))
                ),
                Axis.Months,
                new(Say("word.casesPerMonth"), Scale.Counts),
                [
                    .. CaseBars(first.Month),
                    new Line(
                        Say("word.model"),
                        [
                            .. Month
                                .Range(first.Month, Month)
                                .Select(month => new Datum(month, fitted.GetValueOrDefault(month))),
                        ]
                    ),
                ]
            )
            {
                Height = 105,
            };
    }

    private Chart? Residuals(ResidualCheck check) =>
        check.Autocorrelations.Count == 0
            ? null
            : new(
                "drivers-residuals",
                Say(check.Passed ? "why.residuals.passed" : "why.residuals.failed"),
                new(Say("why.residuals.lag"), Scale.Counts),
                new(Say("why.residuals.axis")),
                [
                    new Bars("", [.. check.Autocorrelations.Select((value, index) => new Datum(index + 1, value))])
                    {
                        Hue = Hue.Grey,
                    },
                    new Rule(Say("why.residuals.band"), check.Band) { Hue = Hue.Red },
                    new Rule(Say("why.residuals.band"), -check.Band) { Hue = Hue.Red },
                ]
            )
            {
                Height = 105,
                Note = Say(check.Verdict),
            };
}
