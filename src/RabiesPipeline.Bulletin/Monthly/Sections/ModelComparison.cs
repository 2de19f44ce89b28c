using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>The five-year totals of all three models, and how each has fared against what followed.</summary>
internal sealed class ModelComparison(BulletinInput input, ScenariosResult result) : Part(input)
{
    public const int MostScenarios = 10;

    private readonly ScenarioWords words = new(input);

    public IEnumerable<Block?> Blocks() =>
        [
            Models(),
            new Paragraph(Say(result.Outcomes.Count > 0 ? "whatIf.differ" : "whatIf.differ.noForecast"))
            {
                Lead = Say("whatIf.differ.lead"),
            },
            Records(),
        ];

    private Interval? Total(string scenario, ScenarioModel model) =>
        result
            .Paths.Concat(Input.Agents?.Paths ?? [])
            .FirstOrDefault(path =>
                path.Scenario == scenario && path.Model == model && path.Measure == ScenarioMeasure.ReportedSoFar
            )
            ?.Months[^1];

    /// <summary>
    /// The scenario with the most cases, in whole cases. Null for a tie, which the order of the list must not decide.
    /// </summary>
    private string? Worst(ScenarioModel model) =>
        result
            .Scenarios.GroupBy(scenario => Math.Round(Total(scenario.Name, model)?.Value ?? 0))
            .MaxBy(level => level.Key)!
            .ToList()
            is [var only]
            ? only.Name
            : null;

    private Table Models()
    {
        var models = new[] { ScenarioModel.Stochastic, ScenarioModel.Agents, ScenarioModel.Ode }
            .Where(model => Total(result.Unchanged, model) is not null)
            .ToList();
        var flagged = result
            .OdeOverruns.Where(highPrevalence =>
                highPrevalence.Month is not null || highPrevalence.ShareOfDraws > (1 - ScenarioPath.Level) / 2
            )
            .ToDictionary(highPrevalence => highPrevalence.Scenario);
        Cell CasesOf(Scenario scenario, ScenarioModel model)
        {
            var cases = Total(scenario.Name, model);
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
            models.Select(model => Worst(model)).Distinct().ToList() is [{ } only]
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

    /// <summary>Each row names its source, so that a record from elsewhere is never taken for the site's own.</summary>
    private Table Records()
    {
        Cell[] RowOf(IGrouping<ScenarioModel, ScenarioScores> model, string source) =>
            [
                new(Word("model", model.Key), CsvCell.Code(model.Key)),
                new(Say($"annex.records.{source}"), source),
                .. PastYear.Spans.Select(years =>
                    model.FirstOrDefault(scores => scores.Years == years) is { } scores
                        ? new Cell(
                            Say(
                                "annex.records.cell",
                                ("inside", scores.Inside),
                                ("all", scores.Forecasts),
                                ("ratio", scores.RelativeScore() is { } ratio ? Hundredths(ratio) : Phrasebook.Dash)
                            ),
                            scores.Inside,
                            scores.Forecasts,
                            scores.RelativeScore()
                        )
                        : new(Phrasebook.Dash)
                ),
            ];
        return new(
            "scenario-records",
            Say("annex.records.title"),
            [
                Column.Text(Say("word.model"), "model"),
                Column.Text(Say("annex.records.where"), "tested_at"),
                .. PastYear.Spans.Select(years =>
                    Column.Number(
                        Say("annex.records.years", ("count", years)),
                        $"inside_{years}y",
                        $"forecasts_{years}y",
                        $"relative_score_{years}y"
                    )
                ),
            ],
            [
                .. result.Record.GroupBy(scores => scores.Model).Select(model => RowOf(model, "here")),
                .. ReferenceRecord.Scores.GroupBy(scores => scores.Model).Select(model => RowOf(model, "reference")),
            ]
        )
        {
            Note = Say(
                "annex.records.note",
                ("command", $"rabies backtest {AnnexSection.Quoted(Input.Run.Site)} --scenarios")
            ),
        };
    }
}
