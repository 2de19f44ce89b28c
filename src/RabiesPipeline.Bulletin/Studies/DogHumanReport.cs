using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The model of dogs and people at one rate of pre-exposure vaccination.</summary>
/// <param name="CasesWithout">People who fall ill over the whole run without pre-exposure vaccination.</param>
public sealed record DogHumanRun(DogHumanModel Model, IReadOnlyList<DogHumanPoint> Path, double CasesWithout)
{
    internal IEnumerable<DogHumanState> States => Path.Select(point => point.State);

    internal double? AvertedShare => CasesWithout > 0 ? Averted / CasesWithout : null;

    internal double? CoursesPerCaseAverted => Averted > 0 ? Path[^1].PreExposureCourses / Averted : null;

    /// <summary>A difference within the solver's error is none.</summary>
    private double Averted =>
        CasesWithout - Path[^1].HumanCases is var cases && Math.Abs(cases) > 1e-7 * CasesWithout ? cases : 0;
}

/// <summary>The tables and figures of a study of pre-exposure vaccination.</summary>
/// <param name="years">The times of each run's states.</param>
public sealed class DogHumanReport(IReadOnlyList<double> years, IReadOnlyList<DogHumanRun> runs, Phrasebook book)
{
    private static readonly string[] Compartments = ["S", "E", "I", "R", "S1", "E1", "I1", "R1"];

    private DogHumanModel Model => runs[0].Model;

    public StudyReport Write() =>
        new(
            book.Say("study.people.title"),
            [
                new Paragraph(book.Say("study.people.about")),
                Headlines(),
                .. HighPrevalence.Caution(runs[0].States.Select(state => state.Dogs.Prevalence()), book),
                new Heading(book.Say("study.people.effect")),
                Course(
                    "people-ill",
                    "study.people.ill",
                    runs.Select(
                        (run, i) => Line.Nth(i, $"a = {book.Number(RateOf(run))}", Points(run, state => state.People))
                    )
                ),
                Totals(),
                new Heading(book.Say("study.people.dogs")),
                Course(
                    "rabid-dogs",
                    "study.rabid",
                    [new Line(book.Say("study.rabid"), Points(runs[0], state => state.Dogs))]
                ) with
                {
                    Title = book.Say("study.people.rabid"),
                },
                new Heading(book.Say("study.people.model")),
                Rates(),
                Equilibria(),
            ]
        )
        {
            LongTables = [PathsCsv()],
        };

    private static double RateOf(DogHumanRun run) => run.Model.People.PreExposureRate;

    private Datum[] Points(DogHumanRun run, Func<DogHumanState, SeirState> species) =>
        [.. years.Zip(run.States, (year, state) => new Datum(year, species(state).Rabid))];

    private Chart Course(string name, string counted, IEnumerable<Line> lines) =>
        new(name, book.Say("study.people.course"), new(book.Say("study.years")), new(book.Say(counted)), [.. lines])
        {
            Height = 140,
        };

    private Tiles Headlines()
    {
        var most = runs.MaxBy(RateOf)!;
        var rate = book.Number(RateOf(most));
        var cost = most.CoursesPerCaseAverted is { } courses
            ? book.Say("study.people.cost", ("rate", rate), ("courses", book.Rough(courses)))
            : $"a = {rate}";
        return new([
            new(
                "R₀",
                book.Number(Model.R0),
                book.Say(Model.R0 > 1 ? "study.lasts" : "study.diesOut"),
                Model.R0 > 1 ? Tone.Alarm : Tone.Good
            ),
            new(book.Say("study.people.longRunDogs"), book.Rough(Model.Endemic?.Dogs.Rabid ?? 0), "I*"),
            new(book.Say("study.people.averted"), book.ShareCell(most.AvertedShare).Text, cost),
        ]);
    }

    private Table Totals() =>
        new(
            "human-cases",
            book.Say("study.people.totals", (long)years[^1]),
            [
                Column.Number(book.Say("study.people.preExposureRate"), "prep_rate"),
                Column.Number(book.Say("study.people.cases"), "human_cases"),
                Column.Number(book.Say("study.people.averted"), "averted_share"),
                Column.Number(book.Say("study.people.peak"), "peak_I1"),
                Column.Number(book.Say("study.people.courses"), "prep_courses"),
                Column.Number(book.Say("study.people.perCase"), "courses_per_case_averted"),
            ],
            [
                .. runs.Select(run =>
                    new[]
                    {
                        book.NumberCell(RateOf(run)),
                        book.NumberCell(run.Path[^1].HumanCases),
                        book.ShareCell(run.AvertedShare),
                        book.NumberCell(run.States.Max(state => state.People.Rabid)),
                        book.RoughCell(run.Path[^1].PreExposureCourses),
                        book.RoughCell(run.CoursesPerCaseAverted),
                    }
                ),
            ]
        );

    private Table Rates()
    {
        (string Symbol, string Key, string Phrase, Func<SpeciesRates, double> Value)[] rows =
        [
            ("A, B", "births", "study.people.births", rates => rates.Births),
            ("β", "transmissionRate", "study.people.transmissionRate", rates => rates.TransmissionRate),
            ("k", "vaccinationRate", "study.people.vaccinationRate", rates => rates.PostExposureRate),
            ("λ", "immunityLossRate", "outlook.parameter.immunityLossRate", rates => rates.ImmunityLossRate),
            ("m", "naturalDeathRate", "outlook.parameter.naturalDeathRate", rates => rates.NaturalDeathRate),
            ("σ", "incubationEndRate", "outlook.parameter.onsetRate", rates => rates.IncubationEndRate),
            ("r", "clinicalRisk", "study.people.clinicalRisk", rates => rates.ClinicalRisk),
            ("μ", "rabiesDeathRate", "study.people.rabiesDeathRate", rates => rates.RabiesDeathRate),
        ];
        return new(
            "parameters",
            book.Say("study.yearlyValues"),
            [
                Column.Text(book.Say("study.parameter"), "parameter"),
                Column.Number(book.Say("study.dogs"), "dogs"),
                Column.Number(book.Say("study.people"), "people"),
            ],
            [
                .. rows.Select(row =>
                    new Cell[]
                    {
                        new($"{row.Symbol}, {book.Say(row.Phrase)}", row.Key),
                        book.NumberCell(row.Value(Model.Dogs), 4),
                        book.NumberCell(row.Value(Model.People), 4),
                    }
                ),
            ]
        );
    }

    private Table Equilibria()
    {
        Cell[] Row(DogHumanRun run, string key, string phrase, DogHumanState state) =>
            [
                new(book.Say(phrase), key, run.Model.R0),
                book.NumberCell(RateOf(run)),
                .. book.StateCells(state.Dogs),
                .. book.StateCells(state.People),
            ];
        return new(
            "equilibria",
            book.Say("study.people.equilibria"),
            [
                Column.Text("", "state", "R0"),
                Column.Number("a", "prep_rate"),
                .. Compartments.Select(key => Column.Number(key.Replace('1', '₁'), key)),
            ],
            [
                .. runs.Where(run => run.Model.Endemic is not null)
                    .Select(run => Row(run, "endemic", "study.people.endemic", run.Model.Endemic!.Value)),
                .. runs.Select(run => Row(run, "disease-free", "study.people.diseaseFree", run.Model.DiseaseFree)),
            ]
        );
    }

    private OutputFile PathsCsv()
    {
        var csv = new CsvTable(["prep_rate", "time", .. Compartments]);
        foreach (
            var (run, (year, state)) in runs.SelectMany(run => years.Zip(run.States).Select(point => (run, point)))
        )
        {
            csv.Add([RateOf(run), year, .. state.Dogs.CsvCells(), .. state.People.CsvCells()]);
        }

        return new("paths.csv", csv.ToBytes());
    }
}
