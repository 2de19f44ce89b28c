using System.Globalization;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>
/// For the epidemiologist and the auditor: parameters, the fit, the pulses, and how to recompute it all.
/// </summary>
internal sealed class AnnexSection(BulletinInput input) : BulletinSection(input, "annex.heading")
{
    /// <summary>A site's name as a shell must be given it.</summary>
    public static string Quoted(string site) =>
        site.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.') ? site : $"\"{site}\"";

    protected override IEnumerable<Block?> Content() =>
        [
            .. Input.Calibration is { } calibration
                ?
                [
                    Parameters(calibration),
                    Row(Fit(calibration.Fit), Reproduction(calibration)),
                    Pulses(calibration.Pulses),
                ]
                : new Block?[] { Missing("annex.missing", ReasonOf("calibrate")) },
            .. Input.Scenarios is { Outcomes.Count: > 0 } scenarios
                ? new ModelComparison(Input, scenarios).Blocks()
                : [],
            Input.Agents is { } agents
                ? new Paragraph(Join(agents.Assumptions.Statements.Select(Say)), Tone.Muted)
                {
                    Lead = Say("annex.agents"),
                }
                : null,
            Methods(),
            new Heading(Say("annex.audit"), 2),
            Audit(Input.Run),
        ];

    private Together Audit(RunIdentity run) =>
        new(
            new Callout("")
            {
                Lead = string.Create(
                    CultureInfo.InvariantCulture,
                    $"rabies audit {Quoted(run.Site)} --month {Month} --revision {run.Revision}"
                ),
            },
            new Paragraph(
                Join(
                    Say("annex.audit.how"),
                    Say(
                        "annex.audit.run",
                        ("version", run.Version),
                        ("seed", run.Seed.ToString(CultureInfo.InvariantCulture)),
                        ("hash", run.DataSha256)
                    )
                )
            )
        );

    private Table? Methods() =>
        Input.Steps.Count == 0
            ? null
            : new(
                "steps",
                Say(
                    "annex.steps.title",
                    ("count", Input.Steps.Count(step => step.Status == StepStatus.Done)),
                    ("all", Input.Steps.Count)
                ),
                [
                    Column.Text(Say("annex.steps.step"), "step"),
                    Column.Text(Say("annex.steps.method")),
                    Column.Text(Say("annex.steps.status"), "status"),
                ],
                [
                    .. Input.Steps.Select(step =>
                        new Cell[]
                        {
                            new(Phrasebook.Capital(StepName(step.Name)), step.Name),
                            new(Book.Has($"method.{step.Name}") ? Say($"method.{step.Name}") : Phrasebook.Dash),
                            new(Word("annex.steps", step.Status), CsvCell.Code(step.Status))
                            {
                                Tone = step.Status == StepStatus.Failed ? Tone.Alarm : Tone.Plain,
                            },
                        }
                    ),
                ]
            );

    private Table Parameters(CalibrationResult now)
    {
        Cell[]? RowOf(
            string symbol,
            string key,
            Func<CalibrationResult, Parameter?> pick,
            Func<double, string>? write = null
        )
        {
            // A rate and its limits get the same decimals: those that give the rate three digits.
            write ??= rate =>
                Book.Fixed(rate, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Max(pick(now)!.Value, 1e-9))), 0, 9));
            var before = Input.LastCalibration is { } last ? pick(last)?.Value : null;
            return pick(now) is not { } value
                ? null
                :
                [
                    new(symbol, key),
                    new(Say($"annex.parameter.{key}", ("days", Book.Number(1 / value.Value)))),
                    RangeCell(new(value.Value, value.Low, value.High), write),
                    new(Source(value), CsvCell.Code(value.Source), value.Records),
                    .. Input.LastCalibration is null
                        ? Array.Empty<Cell>()
                        : [new(before is { } was ? Change(was, value.Value, write) : Phrasebook.Dash, before)],
                ];
        }

        Cell[]?[] rows =
        [
            RowOf("R₀", "r0", result => result.R0, Hundredths),
            RowOf("", "r0WithChance", result => result.Fit?.R0WithChance, Hundredths),
            RowOf("", "r0FirstGuess", result => result.R0FirstGuess, Hundredths),
            RowOf("β", "beta", result => result.TransmissionRate),
            RowOf("μ", "mu", result => result.BackgroundDeathRate),
            RowOf("α", "alpha", result => result.RabiesDeathRate),
            RowOf("γ", "gamma", result => result.OnsetRate),
            RowOf("ν₂", "nu2", result => result.ImmunityLossRate),
            RowOf("", "reportedShare", result => result.ReportedShare, Book.Share),
            RowOf("", "importsPerYear", result => result.ImportsPerYear, Book.Rough),
        ];
        return new(
            "parameters",
            Say(
                now.R0.Source != ParameterSource.Estimated ? "annex.parameters.assumed"
                    : now.Fit is { IsPoor: true } or { MissesInRuns: true } ? "annex.parameters.poor"
                    : "annex.parameters.title",
                ("r0", Hundredths(now.R0.Value))
            ),
            [
                Column.Text("", "parameter"),
                Column.Text(Say("annex.parameters.meaning")),
                Column.Number(Say("annex.parameters.value"), "value", "low", "high"),
                Column.Text(Say("annex.parameters.source"), "source", "records"),
                .. Input.LastCalibration is null
                    ? Array.Empty<Column>()
                    : [Column.Number(Say("annex.parameters.change"), "last_month")],
            ],
            [.. rows.OfType<Cell[]>()]
        )
        {
            Note = Join(
                Say("annex.parameters.note"),
                now.Dogs is { } dogs ? Say("annex.parameters.dogs", ("count", (long)Math.Round(dogs))) : null,
                Input.LastCalibration is null ? Say("annex.parameters.first") : null
            ),
        };
    }

    private string Source(Parameter parameter) =>
        parameter is { Source: ParameterSource.Estimated, Records: { } records }
            ? Say("annex.source.records", ("count", records))
            : Word("annex.source", parameter.Source);

    private string Change(double was, double now, Func<double, string> write) =>
        write(was) == write(now) ? Say("annex.parameters.same")
        : was <= 0 ? write(was)
        : Say(
            "annex.parameters.was",
            ("change", (now > was ? "+" : "") + Book.Share((now / was) - 1)),
            ("value", write(was))
        );

    private Chart? Fit(CaseFit? fit) =>
        fit is not { Curve: [var first, ..] }
            ? null
            : new(
                "model-fit",
                Say(
                    $"annex.fit.{fit.Method}.{(fit.IsPoor ? "poor" : "title")}",
                    ("share", Book.Share(Math.Max(0, 1 - (fit.SumOfSquares / Math.Max(fit.FlatSumOfSquares, 1e-9)))))
                ),
                Axis.Months,
                new(Say("word.casesPerMonth"), Scale.Counts),
                [
                    .. CaseBars(first.Month),
                    new Band(
                        Say("word.interval95"),
                        [
                            .. fit.Curve.Select(month => new Datum(
                                month.Month,
                                null,
                                month.Estimate.Low,
                                month.Estimate.High
                            )),
                        ]
                    ),
                    new Line(
                        Say("word.model"),
                        [.. fit.Curve.Select(month => new Datum(month.Month, month.Estimate.Value))]
                    ),
                ]
            )
            {
                Height = 115,
                Note = Word("annex.fit", fit.Method),
            };

    private Chart? Reproduction(CalibrationResult calibration)
    {
        var months = calibration.EffectiveReproduction.TakeLast(120).ToList();
        return months.Count == 0
            ? null
            : new(
                "model-reproduction",
                Say("annex.effective.title"),
                Axis.Months,
                new(Say("word.reproduction")),
                [
                    new Band(
                        Say("word.interval95"),
                        [
                            .. months.Select(month => new Datum(
                                month.Month,
                                null,
                                month.Estimate.Low,
                                month.Estimate.High
                            )),
                        ]
                    ),
                    new Line(
                        Say("word.model"),
                        [.. months.Select(month => new Datum(month.Month, month.Estimate.Value))]
                    ),
                    new Rule(Say("when.spread.threshold"), 1) { Hue = Hue.Red },
                ]
            )
            {
                Height = 115,
                Note = Say("annex.effective.note"),
            };
    }

    private Block Pulses(IReadOnlyList<Pulse> pulses)
    {
        var before = Input.LastCalibration?.Pulses.ToHashSet();
        var changed = before is null
            ? null
            : Say("annex.pulses.changed", ("count", pulses.Count(pulse => !before.Contains(pulse))));
        return pulses.Count == 0
            ? Missing("annex.pulses.missing", new("message.coverage.unknown"))
            : new Table(
                "pulses",
                Say("annex.pulses.title", ("count", pulses.Count), ("day", Book.Day(pulses.Max(pulse => pulse.End)))),
                [
                    Column.Text(Say("annex.pulses.start"), "start"),
                    Column.Text(Say("annex.pulses.end"), "end"),
                    Column.Number(Say("annex.pulses.coverage"), "coverage"),
                    Column.Number(Say("annex.pulses.rate"), "daily_rate"),
                ],
                [
                    .. pulses
                        .Reverse()
                        .Select(pulse =>
                            new Cell[]
                            {
                                new(Book.ShortDay(pulse.Start), pulse.Start),
                                new(Book.ShortDay(pulse.End), pulse.End),
                                new(Book.Share(pulse.Coverage), pulse.Coverage),
                                new(Book.Number(pulse.DailyRate, 2), pulse.DailyRate),
                            }
                        ),
                ]
            )
            {
                MostRows = 6,
                Note = Join(Say("annex.pulses.note"), changed),
            };
    }
}
