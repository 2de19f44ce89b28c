using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>A year with one campaign.</summary>
public sealed record OneYearRun(double SurvivalDays, double Coverage, IReadOnlyList<SeivPoint> Points);

/// <summary>Several years, the first of which are disrupted.</summary>
public sealed record DisruptedRun(int DisruptionYears, IReadOnlyList<SeivPoint> Points);

/// <summary>The SEIV model from an introduction to a disruption, and the futures that start there.</summary>
public sealed record DisruptionFindings(
    SeivRates Rates,
    double ReportedShare,
    IReadOnlyList<Pulse> Campaigns,
    IReadOnlyList<SeivPoint> History,
    IReadOnlyList<OneYearRun> OneYear,
    IReadOnlyList<DisruptedRun> Disruptions
);

/// <summary>The tables and figures of a study of disrupted control.</summary>
public sealed class DisruptionReport(DisruptionFindings found, Phrasebook book)
{
    // Lets the published study fill two pages.
    private const double ChartHeight = 105;

    private static readonly string[] PointHeaders = ["date", "S", "E", "I", "V", "infections", "onsets"];

    private Axis RabidAxis => new(book.Say("study.disruption.rabidAtMonthEnd"));

    public StudyReport Write() =>
        new(book.Say("study.disruption.title"), [.. History(), .. OneYear(), .. Disruptions()])
        {
            LongTables =
            [
                LongTable("history", [], [([], found.History)]),
                LongTable(
                    "one-year",
                    ["survival_days", "coverage"],
                    found.OneYear.Select(run => (new CsvCell[] { run.SurvivalDays, run.Coverage }, run.Points))
                ),
                LongTable(
                    "disruptions",
                    ["disruption_years"],
                    found.Disruptions.Select(run => (new CsvCell[] { run.DisruptionYears }, run.Points))
                ),
            ],
        };

    private static OutputFile LongTable(
        string name,
        string[] headers,
        IEnumerable<(CsvCell[] Keys, IReadOnlyList<SeivPoint> Points)> runs
    )
    {
        var csv = new CsvTable([.. headers, .. PointHeaders]);
        foreach (
            var (keys, (day, state, infections, onsets)) in runs.SelectMany(run =>
                run.Points.Select(point => (run.Keys, point))
            )
        )
        {
            csv.Add([.. keys, day, state.Susceptible, state.Exposed, state.Rabid, state.Immune, infections, onsets]);
        }

        return new($"{name}.csv", csv.ToBytes());
    }

    private static Datum[] AtMonthEnds(IEnumerable<SeivPoint> points, Func<SeivState, double> dogs) =>
        [
            .. points
                .Where(point => point.Day.Day == 1)
                .Select(point => new Datum(Month.Of(point.Day) - 1, dogs(point.State))),
        ];

    private static double PeakPrevalence(IEnumerable<SeivPoint> points) =>
        points.Max(point => (point.State.Exposed + point.State.Rabid) / point.State.Dogs);

    private IEnumerable<Block> History()
    {
        yield return new Paragraph(
            book.Say(
                "study.disruption.about",
                ("dogs", book.Number(found.History[0].State.Dogs)),
                ("first", book.Day(found.History[0].Day)),
                ("last", book.Day(found.History[^1].Day))
            )
        );
        var runs = found
            .Disruptions.Select(run => run.Points)
            .Concat(found.OneYear.Select(run => run.Points))
            .Append(found.History);
        foreach (var caution in HighPrevalence.Caution(runs.Select(PeakPrevalence), book))
        {
            yield return caution;
        }

        yield return new Heading(book.Say("study.disruption.history"));
        yield return new SideBySide(Rates(), Campaigns());
        yield return new SideBySide(
            Compartments(
                "healthy-dogs",
                "study.disruption.healthy",
                ("study.susceptible", state => state.Susceptible),
                ("study.immune", state => state.Immune)
            ),
            Compartments(
                "infected-dogs",
                "study.disruption.infected",
                ("study.exposed", state => state.Exposed),
                ("study.rabid", state => state.Rabid)
            )
        );
        yield return Reported();
    }

    /// <summary>
    /// Whole months only, so the month of the introduction counts only if that falls on its first day.
    /// </summary>
    private Chart Reported()
    {
        var starts = found.History.Where(point => point.Day.Day == 1).ToArray();
        var months = starts.Zip(starts.Skip(1), (start, end) =>
            new Datum(Month.Of(start.Day), found.ReportedShare * (end.Onsets - start.Onsets))
        );
        var title = book.Say("study.disruption.monthly", ("share", book.Share(found.ReportedShare)));
        return new(
            "reported-cases",
            title,
            Axis.Months,
            new(""),
            [new Bars(book.Say("study.disruption.modelled"), [.. months])]
        )
        {
            Height = 75,
        };
    }

    private Table Rates()
    {
        var rates = found.Rates;
        (string Symbol, string Key, string Phrase, double Value)[] rows =
        [
            ("R₀", "r0", "study.r0", rates.R0),
            ("β", "beta", "outlook.parameter.transmissionRate", rates.TransmissionRate),
            ("μ", "mu", "outlook.parameter.naturalDeathRate", rates.BackgroundDeathRate),
            ("γ", "gamma", "outlook.parameter.onsetRate", rates.OnsetRate),
            ("α", "alpha", "outlook.parameter.rabiesDeathRate", rates.RabiesDeathRate),
            ("ν₂", "nu2", "outlook.parameter.immunityLossRate", rates.ImmunityLossRate),
        ];
        return new(
            "parameters",
            book.Say("study.disruption.rates"),
            [Column.Text(book.Say("study.parameter"), "parameter"), Column.Number(book.Say("study.value"), "value")],
            [
                .. rows.Select(row =>
                    new Cell[] { new($"{row.Symbol}, {book.Say(row.Phrase)}", row.Key), book.NumberCell(row.Value, 4) }
                ),
            ]
        );
    }

    private Table Campaigns() =>
        new(
            "campaigns",
            book.Say("study.disruption.campaigns"),
            [
                Column.Text(book.Say("study.date"), "date"),
                Column.Number(book.Say("study.coverage"), "coverage"),
                Column.Number("ν₁", "nu1"),
            ],
            [
                .. found.Campaigns.Select(pulse =>
                    new Cell[]
                    {
                        new(book.ShortDay(pulse.Start), pulse.Start),
                        book.ShareCell(pulse.Coverage),
                        book.NumberCell(pulse.DailyRate, 4),
                    }
                ),
            ]
        )
        {
            MostRows = 12,
        };

    private Chart Compartments(
        string name,
        string title,
        params (string Label, Func<SeivState, double> Dogs)[] lines
    ) =>
        new(
            name,
            book.Say(title),
            Axis.Months,
            new(book.Say("study.dogs")),
            [.. lines.Select((line, i) => Line.Nth(i, book.Say(line.Label), AtMonthEnds(found.History, line.Dogs)))]
        )
        {
            Height = ChartHeight,
        };

    private IEnumerable<Block> OneYear() =>
        found.OneYear.Count == 0
            ? []
            :
            [
                new Heading(book.Say("study.disruption.oneYear")),
                .. found
                    .OneYear.GroupBy(run => run.SurvivalDays)
                    .Select(
                        (runs, i) =>
                            Rabid(
                                $"one-year-rabid-{i + 1}",
                                book.Say("study.disruption.surviving", ("days", book.Number(runs.Key))),
                                OneYearAxis(),
                                runs.Select(run =>
                                    (
                                        book.Say("study.disruption.covering", ("share", book.Share(run.Coverage))),
                                        run.Points
                                    )
                                )
                            )
                    )
                    .InPairs(),
                Totals(
                    "one-year-totals",
                    [
                        Column.Number(book.Say("study.disruption.survival"), "survival_days"),
                        Column.Number(book.Say("study.coverage"), "coverage"),
                    ],
                    found.OneYear.Select(run =>
                        (new[] { book.NumberCell(run.SurvivalDays), book.ShareCell(run.Coverage) }, run.Points)
                    )
                ),
            ];

    /// <summary>
    /// One logarithmic scale for every survival, so that the charts can be compared though they differ a thousandfold.
    /// </summary>
    private Axis OneYearAxis()
    {
        var dogs = found.OneYear.SelectMany(run => run.Points).Select(point => point.State.Rabid).ToArray();
        return dogs.Min() > 0
            ? RabidAxis with
            {
                Scale = Scale.Log,
                Min = dogs.Min(),
                Max = 1.5 * dogs.Max(),
            }
            : RabidAxis;
    }

    private IEnumerable<Block> Disruptions()
    {
        string Name(DisruptedRun run) =>
            run.DisruptionYears == 0
                ? book.Say("study.disruption.none")
                : book.Say("study.disruption.years", run.DisruptionYears);
        return found.Disruptions.Count == 0
            ? []
            :
            [
                new Heading(book.Say("study.disruption.longer")),
                Rabid(
                    "disruptions-rabid",
                    book.Say("study.disruption.rabid"),
                    RabidAxis,
                    found.Disruptions.Select(run => (Name(run), run.Points))
                ),
                Totals(
                    "disruptions-totals",
                    [Column.Text(book.Say("study.disruption.length"), "disruption_years")],
                    found.Disruptions.Select(run => (new Cell[] { new(Name(run), run.DisruptionYears) }, run.Points))
                ),
            ];
    }

    private Chart Rabid(
        string name,
        string title,
        Axis dogs,
        IEnumerable<(string Label, IReadOnlyList<SeivPoint> Points)> runs
    ) =>
        new(
            name,
            title,
            Axis.Months,
            dogs,
            [.. runs.Select((run, i) => Line.Nth(i, run.Label, AtMonthEnds(run.Points, state => state.Rabid)))]
        )
        {
            Height = ChartHeight,
            Note = dogs.Scale == Scale.Log ? book.Say("study.disruption.logScale") : null,
        };

    private Table Totals(
        string name,
        Column[] keys,
        IEnumerable<(Cell[] Keys, IReadOnlyList<SeivPoint> Points)> runs
    ) =>
        new(
            name,
            book.Say(
                "study.disruption.totals",
                ("first", book.Day(found.History[^1].Day)),
                ("last", book.Day(runs.First().Points[^1].Day))
            ),
            [
                .. keys,
                Column.Number(book.Say("study.disruption.onsets"), "onsets"),
                Column.Number(
                    book.Say("study.disruption.reported", ("share", book.Share(found.ReportedShare))),
                    "reported"
                ),
                Column.Number(book.Say("study.disruption.peak"), "peak_prevalence"),
            ],
            [
                .. runs.Select(run =>
                    (Cell[])
                        [
                            .. run.Keys,
                            book.NumberCell(run.Points[^1].Onsets, 2),
                            book.NumberCell(found.ReportedShare * run.Points[^1].Onsets, 2),
                            book.ShareCell(PeakPrevalence(run.Points)) with
                            {
                                Tone =
                                    PeakPrevalence(run.Points) > OdeScenarios.PrevalenceLimit
                                        ? Tone.Caution
                                        : Tone.Plain,
                            },
                        ]
                ),
            ]
        );
}
