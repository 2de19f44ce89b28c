using System.Globalization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Data.Tests.Ingest;

/// <summary>
/// A sound synthetic list is taken in, and next month's version is damaged as offices do. The counts must be right, or
/// else the file must not count and the month not be reported. docs/corrections.md names the damage that cannot be
/// seen.
/// </summary>
public sealed class DamagedInboxTests
{
    private const int Seeds = 12;
    private static readonly Month Last = new(2024, 6);
    private static readonly string[] Areas = ["North", "South", "Lakeside", "Market"];

    public static TheoryData<string> Damages =>
        [
            "none",
            "cut short",
            "filtered by area",
            "filtered by result",
            "column added",
            "column dropped",
            "columns moved",
            "date order",
            "calendar",
        ];

    [Theory]
    [MemberData(nameof(Damages))]
    public void The_counts_are_right_or_the_file_does_not_count(string damage)
    {
        for (var seed = 0UL; seed < Seeds; seed++)
        {
            var random = new Seed(seed).For(damage).Stream();
            int Below(int limit) => (int)(random.Uniform() * limit);
            var animals = Animals(random);
            var hasIds = seed % 2 == 0;
            using var site = new Intake { Today = Last.FirstDay.AddDays(4) };
            var sound = Text(Table([.. animals.Where(animal => animal.Day < Last.FirstDay)], hasIds, "dd/MM/yyyy"));
            site.Save("cases.csv", sound).Ingest();

            site.Today = site.Today.AddMonths(1);
            var table = Table(
                animals,
                hasIds,
                damage == "date order" ? "MM/dd/yyyy" : "dd/MM/yyyy",
                damage == "calendar" ? 543 : 0
            );
            var column = Below(table[0].Length);
            var area = Areas[Below(Areas.Length)];
            var word = Below(2) == 0 ? "positive" : "negative";
            var extra = new[] { "remarks", "date entered", "number vaccinated", "sex" }[Below(4)];
            var text = damage switch
            {
                // A cut that spares every published row but the last, and falls between two rows, cannot be seen.
                "cut short" => Text(table)[
                    ..(1 + Below(sound.LastIndexOf('\n', sound.LastIndexOf('\n', sound.Length - 2) - 1)))
                ],
                "filtered by area" => Text(table.Where((row, line) => line == 0 || row.Contains(area))),
                "filtered by result" => Text(table.Where((row, line) => line == 0 || row.Contains(word))),
                "column added" => Text(
                    table.Select((row, line) => row.Append(line == 0 ? extra : Filling(extra, Below(9))))
                ),
                "column dropped" => Text(table.Select(row => row.Where((_, place) => place != column))),
                "columns moved" => Text(table.Select(row => row[column..].Concat(row[..column]))),
                _ => Text(table),
            };
            var isRenamed = seed % 3 == 0;
            if (isRenamed)
            {
                site.Remove("cases.csv");
            }

            var merged = site.Save(isRenamed ? "cases June.csv" : "cases.csv", text).Ingest();

            var cases = merged.Data.Cases;
            var isRefused = merged.Quality.Files.Any(file => file.Refusal is not null);
            int Truth(Month month) => animals.Count(animal => animal.IsCase && Month.Of(animal.Day) == month);
            var wrong = cases.Months.Where(month =>
                isRefused && (month == Last || cases[month] is null)
                    ? cases[month] is not null || (month < Last && Truth(month) > 0)
                    : cases[month] != Truth(month)
            );
            Assert.False(
                wrong.Any(),
                $"Seed {seed} is wrong in {string.Join(", ", wrong)}:\n{text[..Math.Min(200, text.Length)]}"
            );
            Assert.False(isRefused && damage is "none" or "columns moved", $"Seed {seed} was refused.");
        }
    }

    private static List<Animal> Animals(RandomStream random)
    {
        var monthly = 1 + (8 * random.Uniform());
        return
        [
            .. Month
                .Range(Last - 29, Last)
                .SelectMany(month =>
                    Enumerable
                        .Range(0, (int)random.Poisson(monthly) + (month == Last ? 2 : 0))
                        .Select(_ => new Animal(
                            month.FirstDay.AddDays((int)(random.Uniform() * month.Days)),
                            Areas[(int)(random.Uniform() * Areas.Length)],
                            random.Uniform() < 0.85,
                            random.Uniform() < 0.7
                        ))
                )
                .OrderBy(animal => animal.Day),
        ];
    }

    private static List<string[]> Table(List<Animal> animals, bool hasIds, string format, int yearsAhead = 0) =>
        [
            .. animals
                .Select(
                    string[] (animal, number) =>
                        [
                            $"A{number}",
                            animal.Day.ToString(
                                format.Replace("yyyy", $"{animal.Day.Year + yearsAhead}"),
                                CultureInfo.InvariantCulture
                            ),
                            animal.Area,
                            animal.IsDog ? "dog" : "cat",
                            animal.IsPositive ? "positive" : "negative",
                        ]
                )
                .Prepend(["id", "onset", "district", "species", "result"])
                .Select(row => hasIds ? row : row[1..]),
        ];

    private static string Filling(string header, int draw) =>
        header switch
        {
            "remarks" => draw < 3 ? "seen by the vet" : "",
            "date entered" => "2024-07-04",
            "sex" => draw < 5 ? "male" : "female",
            _ => $"{draw}",
        };

    private static string Text(IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    private sealed record Animal(DateOnly Day, string Area, bool IsDog, bool IsPositive)
    {
        public bool IsCase => IsDog && IsPositive;
    }
}
