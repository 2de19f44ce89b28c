using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// The next five years under each scenario, by the model with the best record, with the cost to people and what else
/// could be done.
/// </summary>
internal sealed class WhatIfSection(BulletinInput input) : BulletinSection(input, "whatIf.heading")
{
    /// <summary>More lines than this cannot be told apart.</summary>
    private const int MostLines = 6;
    private const int MostScenarios = ModelComparison.MostScenarios;

    private readonly ScenarioWords words = new(input);

    protected override IEnumerable<Block?> Content()
    {
        if (Input.Scenarios is { } scenarios)
        {
            yield return new Paragraph(Say("whatIf.intro", ("month", Month + 1)));

            // Without the stochastic model there is no leading figure, so the others cannot wait for the annex.
            var figures =
                scenarios.Outcomes.Count > 0
                    ? [Paths(scenarios), Totals(scenarios), Extra(scenarios)]
                    : new ModelComparison(Input, scenarios).Blocks();
            foreach (var block in figures)
            {
                yield return block;
            }

            yield return Cautions(scenarios.Warnings);
            foreach (var block in new PeopleCost(Input).Blocks())
            {
                yield return block;
            }
        }
        else
        {
            yield return Missing("whatIf.missing", ReasonOf("scenarios"));
        }

        yield return Input.Agents is { } agents
            ? Interventions(agents.Interventions)
            : Missing("whatIf.noAgents", ReasonOf("agents"));
        yield return Cautions(Input.Agents?.Warnings ?? []);
    }

    private static Hue HueOf(ScenariosResult result, Scenario scenario) =>
        (Hue)(result.Scenarios.TakeWhile(other => other != scenario).Count() % MostLines);

    private Interval? AtEnd(string scenario, ScenarioMeasure measure) =>
        Input.Scenarios!.PathOf(scenario, ScenarioModel.Stochastic, measure)?.Months[^1];

    private Table Totals(ScenariosResult result) =>
        new(
            "scenario-totals",
            Say("whatIf.totals.title"),
            [
                Column.Text(Say("word.scenario"), "scenario"),
                Column.Text(Say("whatIf.models.assumes")),
                Column.Number(Say("whatIf.totals.cases"), "median", "low", "high"),
            ],
            [
                .. result.Scenarios.Select(
                    Cell[] (scenario) =>
                        [
                            new(words.Name(scenario.Name), scenario.Name),
                            new(words.Assumes(scenario)),
                            RangeCell(AtEnd(scenario.Name, ScenarioMeasure.ReportedSoFar), Whole),
                        ]
                ),
            ]
        )
        {
            MostRows = MostScenarios,
            Note = Join(Say("whatIf.totals.note"), Record(result.Record)),
        };

    private string? Record(IReadOnlyList<ScenarioScores> record) =>
        record.Count == 0
            ? null
            : Join(
                Say(
                    "whatIf.totals.record",
                    ("inside", record.Sum(span => span.Inside)),
                    ("all", record.Sum(span => span.Forecasts))
                ),
                record.Sum(span => span.Score - span.RuleScore) > 0 ? Say("whatIf.totals.behindRule") : null
            );

    private Chart? Paths(ScenariosResult result)
    {
        List<Datum>? Points(string scenario) =>
            result
                .PathOf(scenario, ScenarioModel.Stochastic, ScenarioMeasure.ReportedSoFar)
                ?.Months.Select((cases, index) => new Datum(Month + index + 1, cases.Value, cases.Low, cases.High))
                .ToList();
        return Points(result.Unchanged) is not [.., var end]
            ? null
            : new(
                "scenario-paths",
                Say(
                    "whatIf.paths.title",
                    ("cases", Whole(end.Y!.Value)),
                    ("range", FromTo(new(end.Y.Value, end.Low!.Value, end.High!.Value), Whole))
                ),
                Axis.Months,
                new(Say("whatIf.paths.axis"), Scale.Counts),
                [
                    .. result
                        .Scenarios.Take(MostLines)
                        .Select(
                            (scenario, index) => Line.Nth(index, words.Name(scenario.Name), Points(scenario.Name) ?? [])
                        ),
                ]
            )
            {
                Height = 140,
                Note = Join(Say("whatIf.paths.note"), Cut(MostLines, result.Scenarios.Count)),
            };
    }

    private RowChart? Extra(ScenariosResult result)
    {
        var rows = (
            from scenario in result.Scenarios
            where scenario.Name != result.Unchanged
            let extra = AtEnd(scenario.Name, ScenarioMeasure.ExtraReportedSoFar)
            where extra is not null
            select new ChartRow(
                words.Name(scenario.Name),
                extra.Value.Value,
                extra.Value.Low,
                extra.Value.High,
                $"{Signed(extra.Value.Value)} ({FromTo(extra.Value, Whole)})"
            )
            {
                Hue = HueOf(result, scenario),
            }
        )
            .Take(MostScenarios)
            .ToList();
        if (rows.MaxBy(row => Math.Abs(row.Value!.Value)) is not { Value: { } largest } top)
        {
            return null;
        }

        var title =
            Math.Abs(largest) < 0.5
                ? Say("whatIf.extra.same")
                : Say(
                    largest > 0 ? "whatIf.extra.adds" : "whatIf.extra.averts",
                    ("scenario", top.Label),
                    ("cases", Whole(Math.Abs(largest)))
                );

        // The ranges have long tails, which would leave the medians too short to compare.
        var reach = Math.Max(3 * Math.Abs(largest), 5);
        var axis = new Axis(Say("whatIf.extra.axis"), Scale.Counts)
        {
            Min = rows.Exists(row => row.Low < -reach) ? -reach : null,
            Max = rows.Exists(row => row.High > reach) ? reach : null,
        };
        return new("scenario-extra-cases", title, axis, rows)
        {
            AsBars = true,
            Reference = 0,
            Note = Join(
                Say("whatIf.extra.note"),
                Say("whatIf.extra.untested"),
                Cut(rows.Count, result.Scenarios.Count - 1)
            ),
        };
    }

    private string? Cut(int shown, int all) =>
        shown < all ? Say("whatIf.firstScenarios", ("count", shown), ("all", all)) : null;

    private string Signed(double cases) => (cases >= 0.5 ? "+" : "") + Whole(cases);

    private Block Interventions(InterventionComparison comparison)
    {
        var normal = comparison.Outcomes[0];
        var others = comparison.Outcomes.Skip(1).ToList();
        if (normal.Cases.Value < 1 || others.Count == 0)
        {
            return Missing("whatIf.noAgents", new("whatIf.measures.noCases"));
        }

        var best = others.Find(outcome => outcome.Effect is { Averted.Low: > 0, AvertedShare: not null });
        return new Table(
            "interventions",
            best is null
                ? Say("whatIf.measures.unclear")
                : Say(
                    "whatIf.measures.title",
                    ("measure", Say(best.Label)),
                    ("share", Book.Share(best.Effect!.AvertedShare!.Value.Value))
                ),
            [
                Column.Text(Say("whatIf.measures.measure"), "intervention", "median_cases", "cases_low", "cases_high"),
                Column.Number(Say("whatIf.measures.share"), "share_averted", "share_averted_low", "share_averted_high"),
                Column.Number(Say("whatIf.measures.averted"), "averted", "averted_low", "averted_high"),
                Column.Number(Say("whatIf.measures.dogs"), "dogs"),
                Column.Number(Say("whatIf.measures.p"), "holm_p"),
            ],
            [
                .. comparison.Outcomes.Select(outcome =>
                    new Cell[]
                    {
                        new(
                            Say(outcome.Label),
                            outcome.Name,
                            outcome.Cases.Value,
                            outcome.Cases.Low,
                            outcome.Cases.High
                        ),
                        RangeCell(outcome.Effect?.AvertedShare, share => Book.Share(Math.Round(share, 2) + 0.0)),
                        RangeCell(
                            outcome.Effect?.Averted,
                            normal.Cases.Value < 20 ? value => Book.Fixed(value, 1) : Whole
                        ),
                        new(Whole(outcome.Dogs.Value), outcome.Dogs.Value),
                        new(
                            outcome.Effect is { } effect ? Book.PValue(effect.HolmPValue) : Phrasebook.Dash,
                            outcome.Effect?.HolmPValue
                        ),
                    }
                ),
            ]
        )
        {
            Note = Say(
                "whatIf.measures.note",
                ("months", comparison.Months),
                ("runs", comparison.Replicates),
                ("p", Book.PValue(comparison.Test.PValue))
            ),
        };
    }
}
