using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>Whether rabies can be ended here, and what that would take.</summary>
internal sealed class LongViewSection(BulletinInput input) : BulletinSection(input, "long.heading")
{
    public override IEnumerable<Exhibit> Unprinted() =>
        Input.Scenarios?.CoverageNeeded is { Curve.Count: > 1 } needed && WhyNoAnswer(needed) is not null
            ? [Ending(needed)]
            : [];

    protected override IEnumerable<Block?> Content()
    {
        var view = Input.Outlook?.LongView.Result;
        var needed = Input.Scenarios?.CoverageNeeded;

        var noAnswer = WhyNoAnswer(needed);
        return
        [
            view is null
                ? Missing("long.missing", Input.Outlook?.LongView.Reason ?? ReasonOf("outlook"))
                : new Callout(
                    Join(Say(view.Finding), NormalYear(view)),
                    view.Standing == Standing.Persists ? Tone.Caution : Tone.Plain
                )
                {
                    Lead = Say(view.Advice),
                },
            Row(
                noAnswer is null && needed is { Curve.Count: > 1 } ? Ending(needed) : null,
                view is null ? null : Map(view)
            ),
            noAnswer is null ? null : Missing("long.ending.missing", noAnswer),
            view is { Forms: [{ Sensitivity.Count: > 0 } form, ..] } ? SensitivityChart(form.Sensitivity) : null,
            List(view?.Notes.Select(Say) ?? []),
            Cautions(view?.Warnings ?? []),
        ];
    }

    // A model that ends local spread with no vaccine, or with what has so far failed to, would only argue against
    // vaccinating.
    private Notice? WhyNoAnswer(CoverageNeeded? needed) =>
        needed switch
        {
            { Verdict: CoverageVerdict.CannotTell } => needed.Reason,
            { Coverage: < 0.01 } => new Notice("long.ending.noSpread"),
            { Coverage: { } enough }
                when !Meets(enough)
                    && enough <= Input.Scenarios!.Scenarios[0].NormalCoverage
                    && Input.LastYear.Total > 0 => new Notice("long.ending.belied")
                .WithShare("coverage", enough)
                .WithShare("chance", CoverageNeeded.WantedChance),
            _ => null,
        };

    private string? NormalYear(LongView view) =>
        view.Coverage is { } normal
        && Input.Signals?.Site.Coverage is { } latest
        && Book.Share(normal) != Book.Share(latest)
            ? Say("long.normalYear", ("normal", Book.Share(normal)), ("latest", Coverage(latest)))
            : null;

    /// <summary>
    /// A coverage under the target is never offered as enough: the model does not represent the unvaccinated groups of
    /// dogs that it would leave.
    /// </summary>
    private Chart Ending(CoverageNeeded needed)
    {
        var chance = Book.Share(CoverageNeeded.WantedChance);
        var under = needed.Coverage is { } share && !Meets(share);
        return new(
            "chance-of-ending",
            needed.Coverage is not { } coverage
                ? Say("long.ending.none", ("chance", chance))
                : Say("long.ending.title", ("coverage", under ? Target : Book.Share(coverage)), ("chance", chance)),
            new(Say("long.coverage"), Scale.Shares) { Min = 0, Max = 1 },
            new(Say("long.ending.axis"), Scale.Shares) { Max = 1 },
            [
                new Line(
                    Say("model.Stochastic"),
                    [.. needed.Curve.Select(point => new Datum(point.Coverage, point.Chance))]
                ),
                new Rule(Say("long.ending.wanted", ("chance", chance)), CoverageNeeded.WantedChance) { Hue = Hue.Red },
                new Rule("", Input.CoverageTarget, Upright: true) { Hue = Hue.Grey },
            ]
        )
        {
            Height = 160,
            Note = Join(
                needed.Coverage is not { } lowest ? Say("long.ending.stillHelps")
                    : under ? Say("long.ending.under", ("coverage", Book.Share(lowest)))
                    : null,
                Say("long.ending.untested"),
                Say("long.ending.note", ("target", Target))
            ),
        };
    }

    private Chart Map(LongView view)
    {
        var map = view.Map;
        static List<Datum> Points(IEnumerable<LongRunPoint> line) =>
            [.. line.Select(point => new Datum(point.Births, point.Coverage))];
        return new(
            "long-run-map",
            Word("long.map", view.Standing),
            new(Say("long.map.births")),
            new(Say("long.coverage"), Scale.Shares),
            [
                new Surface(Say("long.map.cases"), new(map.Births, map.Coverages, map.YearlyCases)),
                new Line(Say("long.map.line"), Points(map.Threshold)),
                new Line(Say("word.range95"), Points(map.ThresholdAtLowR0)) { Stroke = Stroke.Dotted },
                new Line(Say("word.range95"), Points(map.ThresholdAtHighR0)) { Stroke = Stroke.Dotted },
                new Dots(Say(view.Coverage is null ? "long.map.siteUnknown" : "long.map.site"), Points([map.Site]))
                {
                    Hue = Hue.Purple,
                    Prominent = true,
                },
            ]
        )
        {
            Height = 160,
            Note = Say("long.map.note"),
        };
    }

    private RowChart SensitivityChart(IReadOnlyList<ParameterPull> pulls) =>
        new(
            "sensitivity",
            Say("long.pulls.title", ("up", Say(pulls.MaxBy(pull => pull.OnR0)!.Label))),
            new(Say("long.pulls.axis")) { Min = -1, Max = 1 },
            [
                .. pulls.Select(pull => new ChartRow(
                    Phrasebook.Capital(Say(pull.Label)),
                    pull.OnR0,
                    Text: Hundredths(pull.OnR0)
                )
                {
                    Hue = pull.OnR0 > 0 ? Hue.Amber : Hue.Teal,
                }),
            ]
        )
        {
            AsBars = true,
            Reference = 0,
            Note = Say("long.pulls.note"),
        };
}
