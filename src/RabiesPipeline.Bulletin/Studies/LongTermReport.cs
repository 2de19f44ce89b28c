using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sensitivity;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The tables and figures of a study of the long-term model.</summary>
public sealed class LongTermReport(LongTermFindings found, Phrasebook book)
{
    // An R₀ this low without vaccination is more likely a β in the other form's units than a question.
    private const double SuspectR0 = 0.1;

    private static readonly SeirParameter[] Parameters = Enum.GetValues<SeirParameter>();

    // In the order of SeirParameter.
    private static readonly string[] Symbols = ["A", "β", "k", "λ", "m", "σ", "μ"];
    private static readonly string[] Keys = ["A", "beta", "k", "lambda", "m", "sigma", "mu"];

    public StudyReport Write() =>
        new(
            book.Say("study.longTerm.title"),
            [
                .. Summary(),
                .. Section("study.longTerm.maps", found.Maps.Select(Map).InPairs(), "study.longTerm.maps.about"),
                .. Section("study.longTerm.paths", found.Paths.Count == 0 ? [] : [Paths()]),
                .. Section("study.longTerm.equilibria", found.Equilibria.Count == 0 ? [] : [Equilibria()]),
                .. Section(
                    "study.longTerm.sensitivity",
                    found.Sensitivities.SelectMany(Sensitivity),
                    "study.longTerm.sensitivity.about"
                ),
                .. Section(
                    "study.regression",
                    found.ExampleDrivers is { } drivers ? new ExampleRegression(drivers, book).Write() : []
                ),
            ]
        )
        {
            LongTables = found.Paths.Count == 0 ? [] : [PathsCsv()],
        };

    private string Name(Transmission form) =>
        book.Say(form == Transmission.Density ? "study.longTerm.density" : "study.longTerm.frequency");

    private string Name(SeirParameter parameter) => $"{Symbols[(int)parameter]}, {book.Say(parameter.Label())}";

    /// <summary>Names one of several variants by β and by whatever else it changes.</summary>
    private string Name(SeirParameters variant, IEnumerable<SeirParameters> all)
    {
        var changed = Parameters.Where(parameter =>
            parameter == SeirParameter.TransmissionRate
            || all.Any(other => other.Get(parameter) != found.Base.Values.Get(parameter))
        );
        var values = string.Join(
            "; ",
            changed.Select(parameter => $"{Symbols[(int)parameter]} = {book.Number(variant.Get(parameter))}")
        );
        return variant.Transmission == Transmission.Density && found.Base.Values.Transmission == Transmission.Density
            ? values
            : $"{values} ({Name(variant.Transmission)})";
    }

    private IEnumerable<Block> Section(string heading, IEnumerable<Block> blocks, string? about = null) =>
        blocks.ToArray() is [_, ..] some
            ?
            [
                new Heading(book.Say(heading)),
                .. about is null ? (Block[])[] : [new Paragraph(book.Say(about))],
                .. some,
            ]
            : [];

    private IEnumerable<Block> Summary()
    {
        var (values, r0, state, cases, _) = found.Base;
        yield return new Paragraph(book.Say("study.longTerm.about", ("form", Name(values.Transmission))));
        yield return new Tiles([
            new(
                "R₀",
                book.Number(r0),
                book.Say(r0 > 1 ? "study.lasts" : "study.diesOut"),
                r0 > 1 ? Tone.Alarm : Tone.Good
            ),
            new(
                book.Say("study.longTerm.yearlyCases"),
                book.Rough(cases),
                book.Say("study.longTerm.among", ("dogs", book.Rough(state.Total)))
            ),
            new(
                book.Say("study.longTerm.threshold"),
                book.Number(found.ThresholdRate),
                book.Say("study.longTerm.now", ("rate", book.Number(values.VaccinationRate)))
            ),
        ]);
        var unvaccinated = (values with { VaccinationRate = 0 }).R0();
        if (unvaccinated is > 0 and < SuspectR0)
        {
            yield return new Callout(
                book.Say("study.longTerm.noSpread", ("r0", book.Number(unvaccinated))),
                Tone.Caution
            );
        }

        foreach (
            var caution in HighPrevalence.Caution(
                found.Paths.SelectMany(path => path.States).Append(state).Select(HighPrevalence.Prevalence),
                book
            )
        )
        {
            yield return caution;
        }

        yield return new Table(
            "parameters",
            book.Say("study.yearlyValues"),
            [Column.Text(book.Say("study.parameter"), "parameter"), Column.Number(book.Say("study.value"), "value")],
            [
                .. Parameters.Select(parameter =>
                    new Cell[] { new(Name(parameter), Keys[(int)parameter]), book.NumberCell(values.Get(parameter), 4) }
                ),
            ]
        );
    }

    private Chart Map(StudyMap map, int index) =>
        new(
            $"map-{index + 1}",
            Name(map.Held, found.Maps.Select(other => other.Held)),
            new(Name(SeirParameter.Births)),
            new(Name(SeirParameter.VaccinationRate)),
            [.. Layers(map)]
        )
        {
            Height = 125,
            Note = map.Threshold.Count == 0 ? book.Say("study.longTerm.noLine") : null,
        };

    private IEnumerable<Layer> Layers(StudyMap map)
    {
        var grid = map.YearlyCases;
        var births = map.Held.Births;
        var rate = map.Held.VaccinationRate;
        yield return new Surface(book.Say("study.longTerm.yearlyCases"), grid);
        if (map.Threshold.Count > 0)
        {
            yield return new Line("R₀ = 1", map.Threshold) { Hue = Hue.Blue };
        }

        if (births >= grid.Xs[0] && births <= grid.Xs[^1] && rate <= grid.Ys[^1])
        {
            yield return new Dots(book.Say("study.longTerm.here"), [new(births, rate)]) { Prominent = true };
        }
    }

    private Chart Paths() =>
        new(
            "paths-rabid",
            book.Say("study.longTerm.rabid"),
            new(book.Say("study.years")),
            new(book.Say("study.rabid"), Scale.Log)
            {
                Min = Math.Max(1, found.Paths.Min(path => path.States.Min(state => state.Rabid))),
            },
            [
                .. found.Paths.Select(
                    (path, i) =>
                        Line.Nth(
                            i,
                            Name(path.Values, found.Paths.Select(other => other.Values)),
                            [.. path.Years.Zip(path.States, (year, state) => new Datum(year, state.Rabid))]
                        )
                ),
            ]
        )
        {
            Height = 100,
        };

    private OutputFile PathsCsv()
    {
        var csv = new CsvTable(["transmission", .. Keys, "time", "S", "E", "I", "R"]);
        foreach (
            var (values, (year, state)) in found.Paths.SelectMany(path =>
                path.Years.Zip(path.States).Select(point => (path.Values, point))
            )
        )
        {
            csv.Add([
                CsvCell.Code(values.Transmission),
                .. Parameters.Select(parameter => (CsvCell)values.Get(parameter)),
                year,
                .. state.CsvCells(),
            ]);
        }

        return new("paths.csv", csv.ToBytes());
    }

    private Table Equilibria()
    {
        var varied = Parameters[..4];
        return new(
            "equilibria",
            book.Say("study.longTerm.equilibria.title"),
            [
                .. varied.Select(parameter => Column.Number(Symbols[(int)parameter], Keys[(int)parameter])),
                Column.Number("R₀", "R0"),
                .. StudyCells.Symbols("S", "E", "I", "R"),
                Column.Number(book.Say("study.longTerm.eigenvalue"), "max_real_eigenvalue"),
            ],
            [
                .. found.Equilibria.Select(row =>
                    (Cell[])
                        [
                            .. varied.Select(parameter => book.NumberCell(row.Values.Get(parameter))),
                            book.NumberCell(row.R0),
                            .. book.StateCells(row.State),
                            book.NumberCell(row.LeadingEigenvalue),
                        ]
                ),
            ]
        )
        {
            MostRows = 12,
            Note = book.Say("study.longTerm.equilibria.note"),
        };
    }

    private IEnumerable<Block> Sensitivity(StudySensitivity analysis, int index)
    {
        var pulls = analysis.Found.Pulls;
        Cell Pull(PartialCorrelation? pull) =>
            pull is { } known ? new(book.Fixed(known.Value, 2), known.Value, known.PValue) : new(Phrasebook.Dash);
        RowChart Bars(string name, string output, Func<SeirPull, PartialCorrelation?> pick) =>
            new(
                $"sensitivity-{index + 1}-{name}",
                book.Say("study.longTerm.pullOn", ("output", output), ("form", Name(analysis.Transmission))),
                new("") { Min = -1, Max = 1 },
                [
                    .. pulls.Select(pull => new ChartRow(
                        Symbols[(int)pull.Parameter],
                        pick(pull)?.Value,
                        Text: Pull(pick(pull)).Text
                    )
                    {
                        Hue = pick(pull)?.Value > 0 ? Hue.Amber : Hue.Teal,
                    }),
                ]
            )
            {
                AsBars = true,
            };

        yield return new Heading(Phrasebook.Capital(Name(analysis.Transmission)), 2);
        yield return new Table(
            $"sensitivity-{index + 1}",
            book.Say(
                "study.longTerm.sampled",
                ("points", book.Count(analysis.Points)),
                ("share", book.Share(analysis.Found.EndemicShare))
            ),
            [
                Column.Text(book.Say("study.parameter"), "parameter"),
                Column.Number(book.Say("study.longTerm.range"), "low", "high"),
                Column.Number("R₀", "prcc_r0", "p_r0"),
                Column.Number("I*", "prcc_rabid", "p_rabid"),
                Column.Number(book.Say("study.longTerm.yearlyCases"), "prcc_yearly_cases", "p_yearly_cases"),
            ],
            [
                .. analysis.Ranges.Zip(pulls, (range, pull) =>
                    new Cell[]
                    {
                        new(Name(range.Parameter), Keys[(int)range.Parameter]),
                        new(book.Range(book.Number(range.Low), book.Number(range.High)), range.Low, range.High),
                        Pull(pull.OnR0),
                        Pull(pull.OnRabid),
                        Pull(pull.OnYearlyCases),
                    }
                ),
            ]
        );
        yield return new SideBySide(Bars("r0", "R₀", pull => pull.OnR0), Bars("rabid", "I*", pull => pull.OnRabid));
    }
}
