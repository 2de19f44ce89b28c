using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Agents.Lattice;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Studies;

/// <summary>The tables and figures of the experiment with dogs on a lattice.</summary>
public sealed class LatticeReport(LatticeSettings settings, LatticeResult result, Phrasebook book)
{
    private const double Significance = 0.05;
    private const int EarlyDays = 90;
    private const int MostPoints = 200;

    // A scenario that keeps less than this share of the first dogs has removed the population, not the disease.
    private const double Emptied = 0.1;

    // The single interventions. Their combinations would crowd a chart, and are in the CSV.
    private static readonly string[] Charted =
    [
        "none",
        "vaccination",
        "castration",
        "impounding",
        "impounding+adoption",
        "all-owned",
    ];

    private IReadOnlyList<LatticeOutcome> Outcomes => result.WithoutSeasons.Outcomes;

    private (bool Seasons, LatticeComparison Comparison)[] Both =>
        [(false, result.WithoutSeasons), (true, result.WithSeasons)];

    public StudyReport Write() =>
        new(
            book.Say("lattice.title"),
            [
                new Paragraph(
                    book.Say(
                        "lattice.about",
                        ("dogs", book.Count(settings.Dogs)),
                        ("rabid", book.Count(settings.Rabid)),
                        ("size", book.Count(settings.Size)),
                        ("days", book.Count(settings.Days)),
                        ("runs", book.Count(settings.Replicates))
                    )
                ),
                new Bullets([.. Findings()]),
                Effects(),
                new SideBySide(
                    Course(
                        "rabid-dogs",
                        "lattice.rabidCourse",
                        new(book.Say("study.rabid"), Scale.Log),
                        Math.Min(EarlyDays, settings.Days),
                        point => point.RabidDogs
                    ),
                    Course("dogs", "lattice.dogsCourse", new(book.Say("study.dogs")), settings.Days, point =>
                        point.Dogs
                    )
                ),
                Scenarios("without-seasons", "lattice.withoutSeasons", result.WithoutSeasons),
                Scenarios("with-seasons", "lattice.withSeasons", result.WithSeasons),
            ]
        )
        {
            LongTables = [TestsCsv(), PairsCsv(), PathsCsv()],
        };

    private static bool Differs(LatticeOutcome outcome) => outcome.Effect?.HolmPValue < Significance;

    private IEnumerable<Paragraph> Findings()
    {
        if (
            Outcomes.MaxBy(outcome => outcome.Effect?.AvertedShare?.Value) is
            { Effect.AvertedShare: { Low: > 0 } largest } best
        )
        {
            yield return new(book.Say("lattice.largest", ("share", Shares(largest)), ("name", book.Say(best.Label))));
        }

        var lower = Outcomes.Where(outcome => Differs(outcome) && outcome.Effect!.DunnZ < 0).ToArray();
        var higher = Outcomes.Where(outcome => Differs(outcome) && outcome.Effect!.DunnZ > 0).ToArray();
        yield return new(
            lower.Length == 0 ? book.Say("lattice.noneLower") : book.Say("lattice.lower", ("list", Names(lower)))
        );
        if (higher.Length > 0)
        {
            yield return new(book.Say("lattice.higher", ("list", Names(higher))));
        }

        if (
            Outcomes.Where(outcome => outcome.DogsAtEnd.Value < Emptied * settings.Dogs).ToArray() is
            { Length: > 0 } emptied
        )
        {
            yield return new(
                book.Say("lattice.emptied", ("share", book.Share(Emptied)), ("list", Names(emptied))),
                Tone.Caution
            );
        }

        if (Outcomes[0].Course.LastOrDefault(point => point.RabidDogs > 0) is { } last && last.Day < settings.Days / 2)
        {
            yield return new(
                book.Say(
                    "lattice.diesOut",
                    ("day", book.Count(last.Day)),
                    ("cases", book.Rough(Outcomes[0].NewCases.Value))
                ),
                Tone.Caution
            );
        }

        if (result.OfSeasons.AvertedShare is { } share)
        {
            yield return new(
                book.Say("lattice.seasons", ("change", Shares(new(-share.Value, -share.High, -share.Low))))
            );
        }
    }

    private string Names(IEnumerable<LatticeOutcome> outcomes) =>
        book.List([.. outcomes.Select(outcome => book.Say(outcome.Label))]);

    private string Shares(Interval share) =>
        $"{book.Share(share.Value)} ({book.Range(book.Share(share.Low), book.Share(share.High))})";

    private RowChart Effects() =>
        new(
            "effects",
            book.Say("lattice.effects"),
            new(book.Say("lattice.fewer"), Scale.Shares),
            [
                .. Outcomes
                    .Skip(1)
                    .Select(outcome =>
                        outcome.Effect?.AvertedShare is { } share
                            ? new ChartRow(book.Say(outcome.Label), share.Value, share.Low, share.High, Shares(share))
                            {
                                Hue = Differs(outcome) ? Hue.Teal : Hue.Grey,
                            }
                            : new(book.Say(outcome.Label), null, Text: Phrasebook.Dash)
                    ),
            ]
        )
        {
            Reference = 0,
            Note = book.Say("lattice.effectsNote"),
        };

    private Chart Course(string name, string title, Axis counted, int days, Func<LatticePoint, double> value) =>
        new(
            name,
            book.Say(title),
            new(book.Say("lattice.days")),
            counted,
            [
                .. Outcomes
                    .Where(outcome => Charted.Contains(outcome.Name))
                    .Select(
                        (outcome, i) =>
                        {
                            var points = outcome.Course.Where(point => point.Day <= days).ToArray();
                            return Line.Nth(
                                i,
                                book.Say(outcome.Label),
                                [
                                    .. points
                                        .Chunk(1 + (points.Length / MostPoints))
                                        .Select(some => new Datum(some[0].Day, value(some[0]))),
                                ]
                            );
                        }
                    ),
            ]
        );

    private Table Scenarios(string name, string title, LatticeComparison comparison) =>
        new(
            name,
            book.Say(title),
            [
                Column.Text(book.Say("lattice.scenario"), "scenario"),
                Estimate("lattice.rabidDogs", "rabid_dogs"),
                Estimate("lattice.fewer", "averted_share"),
                Estimate("lattice.newCases", "new_cases"),
                Estimate("lattice.meanDogs", "dogs"),
                Estimate("lattice.dogsAtEnd", "dogs_at_end"),
                Column.Number(book.Say("lattice.chanceOfFewer"), "chance_of_fewer"),
                Column.Number(book.Say("lattice.holm"), "holm_p"),
            ],
            [
                .. comparison.Outcomes.Select(outcome =>
                    new[]
                    {
                        new(book.Say(outcome.Label), outcome.Name),
                        Mean(outcome.RabidDogs, value => book.Number(value)),
                        Mean(outcome.Effect?.AvertedShare, book.Share),
                        Mean(outcome.NewCases, book.Rough),
                        Mean(outcome.Dogs, book.Rough),
                        Mean(outcome.DogsAtEnd, book.Rough),
                        book.ShareCell(outcome.Effect?.ChanceOfFewer),
                        outcome.Effect is { HolmPValue: var p } ? new(book.PValue(p), p) : new Cell(Phrasebook.Dash),
                    }
                ),
            ]
        )
        {
            Note = book.Say(
                "lattice.test",
                ("h", book.Number(comparison.Test.H)),
                ("freedom", book.Count(comparison.Test.DegreesOfFreedom)),
                ("p", book.PValue(comparison.Test.PValue))
            ),
        };

    private Column Estimate(string phrase, string key) =>
        Column.Number(book.Say(phrase), key, key + "_low", key + "_high");

    private static Cell Mean(Interval? mean, Func<double, string> write) =>
        mean is { } known ? new(write(known.Value), known.Value, known.Low, known.High) : new(Phrasebook.Dash);

    private OutputFile TestsCsv() =>
        new(
            "kruskal-wallis.csv",
            Both.Aggregate(new CsvTable("seasons", "h", "degrees_of_freedom", "p", "epsilon_squared"), (csv, each) =>
                    csv.Add(
                        each.Seasons,
                        each.Comparison.Test.H,
                        each.Comparison.Test.DegreesOfFreedom,
                        each.Comparison.Test.PValue,
                        each.Comparison.Test.EpsilonSquared
                    )
                )
                .ToBytes()
        );

    private OutputFile PairsCsv()
    {
        var csv = new CsvTable("seasons", "first", "second", "z", "p", "holm_p");
        foreach (
            var (seasons, pair) in Both.SelectMany(each =>
                each.Comparison.Test.Pairs.Select(pair => (each.Seasons, pair))
            )
        )
        {
            csv.Add(
                seasons,
                Outcomes[pair.First].Name,
                Outcomes[pair.Second].Name,
                pair.Z,
                pair.PValue,
                pair.HolmPValue
            );
        }

        return new("dunn.csv", csv.ToBytes());
    }

    private OutputFile PathsCsv()
    {
        var csv = new CsvTable("seasons", "scenario", "day", "rabid_dogs", "dogs");
        foreach (
            var (seasons, outcome) in Both.SelectMany(each =>
                each.Comparison.Outcomes.Select(outcome => (each.Seasons, outcome))
            )
        )
        {
            foreach (var point in outcome.Course)
            {
                csv.Add(seasons, outcome.Name, point.Day, point.RabidDogs, point.Dogs);
            }
        }

        return new("paths.csv", csv.ToBytes());
    }
}
