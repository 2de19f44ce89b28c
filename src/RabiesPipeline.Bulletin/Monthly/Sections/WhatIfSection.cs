using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// The next five years under each scenario, by all three models, with the cost to people and what else could be done.
/// </summary>
internal sealed class WhatIfSection(BulletinInput input) : BulletinSection(input, "whatIf.heading")
{
    /// <summary>More lines than this cannot be told apart.</summary>
    private const int MostLines = 6;
    private const int MostScenarios = 10;

    private readonly ScenarioWords words = new(input);

    protected override IEnumerable<Block?> Content()
    {
        if (Input.Scenarios is { } scenarios)
        {
            yield return new Paragraph(Say("whatIf.intro", ("month", Month + 1)));
            yield return Paths(scenarios);
            yield return Extra(scenarios);
            yield return Models(scenarios);
            yield return new Paragraph(Say(scenarios.Outcomes.Count > 0 ? "whatIf.differ" : "whatIf.differ.noForecast"))
            {
                Lead = Say("whatIf.differ.lead"),
            };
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

    private Interval? AtEnd(string scenario, ScenarioModel model, ScenarioMeasure measure) =>
        Input
            .Scenarios!.Paths.Concat(Input.Agents?.Paths ?? [])
            .FirstOrDefault(path => path.Scenario == scenario && path.Model == model && path.Measure == measure)
            ?.Months[^1];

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
            let extra = AtEnd(scenario.Name, ScenarioModel.Stochastic, ScenarioMeasure.ExtraReportedSoFar)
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
            Note = Join(Say("whatIf.extra.note"), Cut(rows.Count, result.Scenarios.Count - 1)),
        };
    }

    private string? Cut(int shown, int all) =>
        shown < all ? Say("whatIf.firstScenarios", ("count", shown), ("all", all)) : null;

    private string Signed(double cases) => (cases >= 0.5 ? "+" : "") + Whole(cases);

    /// <summary>
    /// The scenario with the most cases, in whole cases. Null for a tie, which the order of the list must not decide.
    /// </summary>
    private string? Worst(ScenariosResult result, ScenarioModel model) =>
        result
            .Scenarios.GroupBy(scenario =>
                Math.Round(AtEnd(scenario.Name, model, ScenarioMeasure.ReportedSoFar)?.Value ?? 0)
            )
            .MaxBy(level => level.Key)!
            .ToList()
            is [var only]
            ? only.Name
            : null;

    private Table Models(ScenariosResult result)
    {
        var models = new[] { ScenarioModel.Stochastic, ScenarioModel.Agents, ScenarioModel.Ode }
            .Where(model => AtEnd(result.Unchanged, model, ScenarioMeasure.ReportedSoFar) is not null)
            .ToList();
        var flagged = result
            .OdeOverruns.Where(highPrevalence =>
                highPrevalence.Month is not null || highPrevalence.ShareOfDraws > (1 - ScenarioPath.Level) / 2
            )
            .ToDictionary(highPrevalence => highPrevalence.Scenario);
        Cell CasesOf(Scenario scenario, ScenarioModel model)
        {
            var cases = AtEnd(scenario.Name, model, ScenarioMeasure.ReportedSoFar);
            var cell = RangeCell(cases, Whole);
            return model != ScenarioModel.Ode
                || cases is null
                || !flagged.TryGetValue(scenario.Name, out var highPrevalence)
                    ? cell
                : highPrevalence.Month is null
                    ? cell with
                    {
                        Text = $"{Whole(cases.Value.Value)} ({Book.Range(Whole(cases.Value.Low), "†")})",
                    }
                : cell with { Text = Say("whatIf.models.runsAway"), Tone = Tone.Muted };
        }

        var agreed =
            models.Select(model => Worst(result, model)).Distinct().ToList() is [{ } only]
            && models.Count > 1
            && only != result.Unchanged
                ? only
                : null;
        return new(
            "scenario-models",
            agreed is not null
                ? Say("whatIf.models.agree", ("count", models.Count), ("scenario", words.Name(agreed)))
                : Say(models.Count > 1 ? "whatIf.models.differ" : "whatIf.models.alone"),
            [
                Column.Text(Say("word.scenario"), "scenario"),
                Column.Text(Say("whatIf.models.assumes")),
                .. models.Select(model =>
                    Column.Number(
                        Word("model", model),
                        CsvCell.Code(model),
                        $"{CsvCell.Code(model)}_low",
                        $"{CsvCell.Code(model)}_high"
                    )
                ),
            ],
            [
                .. result.Scenarios.Select(scenario =>
                    (Cell[])
                        [
                            new(words.Name(scenario.Name), scenario.Name),
                            new(words.Assumes(scenario)),
                            .. models.Select(model => CasesOf(scenario, model)),
                        ]
                ),
            ]
        )
        {
            MostRows = MostScenarios,
            Note = Join(Say("whatIf.models.note"), flagged.Count > 0 ? Say("whatIf.models.flag") : null),
        };
    }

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
