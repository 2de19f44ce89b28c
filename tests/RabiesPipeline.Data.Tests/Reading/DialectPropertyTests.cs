using System.Text;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using TestResult = RabiesPipeline.Models.Records.TestResult;

namespace RabiesPipeline.Data.Tests.Reading;

/// <summary>
/// A table written in any dialect reads back the same. <c>RABIES_TEST_SEEDS</c> sets how many are tried.
/// </summary>
public sealed class DialectPropertyTests
{
    private const string AreaHeader = "District|Distrito|Commune|Município";
    private const string MonthHeader = "Month|Mes|Mois|Mês";
    private const string YearHeader = "Year|Año|Année|Ano";

    private static readonly string[] Areas = ["Cañete", "São João", "Ward 7", "L'Île, Nord", "Mar"];
    private static readonly string?[] Notes =
    [
        null,
        "wound 2\" deep",
        "bit two; fled, then died",
        "two\nlines",
        "Total paralysis",
        "a|b",
        "=1+1",
    ];

    internal static int Seeds { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("RABIES_TEST_SEEDS"), out var seeds) ? seeds : 100;

    /// <summary>
    /// The first onset is after the 12th, since without one the order of day and month cannot be told.
    /// </summary>
    internal static (byte[] File, SourceRecord[] Truth) Animals(Random random, Dialect dialect)
    {
        var animals = Enumerable
            .Range(0, random.Next(1, 12))
            .Select(at => (At: at, Onset: new DateOnly(2023, 1, 25).AddDays(at == 0 ? 0 : random.Next(300))))
            .Select(row => new CaseRecord
            {
                Id = $"A{row.At}",
                Area = Areas[random.Next(Areas.Length)],
                Month = Month.Of(row.Onset),
                Onset = row.Onset,
                Species = (Species)random.Next(2),
                Result = (TestResult)random.Next(4),
                Sex = (Sex)random.Next(2),
                Vaccinated = random.Next(2) == 0,
            })
            .ToArray();
        string[] headers =
        [
            "Lab ID|Código|Identifiant|Protocolo",
            "Date of onset|Fecha de inicio|Date des symptômes|Início dos sintomas",
            AreaHeader,
            "Species|Especie|Espèce|Espécie",
            "Result|Resultado|Résultat|Resultado",
            "Sex|Sexo|Sexe|Sexo",
            "Vaccinated|Vacunado|Vacciné|Vacinado",
            "Notes|Notas|Remarques|Observações",
        ];
        string[] results =
        [
            "|||",
            "positive|positivo|positif|positivo",
            "negative|negativo|négatif|negativo",
            "pending|pendiente|en attente|pendente",
        ];
        return (
            dialect.Write(
                [.. headers.Select(dialect.Word)],
                [
                    .. animals.Select(row =>
                        new object?[]
                        {
                            row.Id,
                            dialect.Day(row.Onset!.Value),
                            row.Area,
                            dialect.Word(
                                row.Species == Species.Dog ? "dog|perro|chien|cão" : "cat|murciélago|chèvre|gato"
                            ),
                            dialect.Word(results[(int)row.Result]),
                            dialect.Word(row.Sex == Sex.Male ? "male|macho|mâle|macho" : "female|hembra|femelle|fêmea"),
                            dialect.Word(row.Vaccinated == true ? "yes|sí|oui|sim" : "no|no|non|não"),
                            Notes[random.Next(Notes.Length)],
                        }
                    ),
                ]
            ),
            animals
        );
    }

    [Fact]
    public void A_list_of_animals() => Check(SourceKind.Cases, Animals);

    [Fact]
    public void Monthly_totals() => Check(SourceKind.Cases, (random, dialect) =>
        {
            var totals = Months(random).Select(month => Total(month, random)).ToArray();
            return (
                dialect.Write(
                    [dialect.Word(MonthHeader), dialect.Word("Cases|Casos|Nombre de cas|Casos")],
                    [.. totals.Select(row => new[] { dialect.Month(row.Month.FirstDay), Number(dialect, row.Count) })],
                    keepsOrder: true
                ),
                totals
            );
        });

    [Fact]
    public void Totals_with_the_months_across() => Check(SourceKind.Cases, (random, dialect) =>
        {
            var totals = Month
                .Range(new(2021, 1), new(2021 + random.Next(3), 12))
                .Select(month => Total(month, random))
                .ToArray();
            return (
                dialect.Write(
                    [dialect.Word(YearHeader), .. Enumerable.Range(1, 12).Select(dialect.MonthName), "Total"],
                    [
                        .. totals
                            .Chunk(12)
                            .Select(year =>
                                (object?[])
                                    [$"{year[0].Month.Year}", .. year.Select(row => Number(dialect, row.Count)), "99"]
                            ),
                    ],
                    keepsOrder: true
                ),
                totals
            );
        });

    [Fact]
    public void Campaigns() => Check(SourceKind.Campaigns, (random, dialect) =>
        {
            var days = Enumerable.Range(0, random.Next(1, 8)).Select(at => new DateOnly(2022, 3, 17).AddDays(at * 23));
            var rows = days.Select(day => new CampaignRecord
                {
                    Area = Areas[random.Next(Areas.Length)],
                    Start = day,
                    End = day,
                    Dogs = random.Next(30_000),
                    Coverage = random.Next(2, 100) / 100.0,
                })
                .ToArray();
            var style = random.Next(3);
            object Coverage(double share) =>
                style switch
                {
                    0 => dialect.Number(share),
                    1 => dialect.Number(Math.Round(share * 100)),
                    _ => $"{Math.Round(share * 100)} %",
                };
            string[] headers =
            [
                AreaHeader,
                "Date|Fecha|Date|Data",
                "Dogs vaccinated|Canes vacunados|Chiens vaccinés|Cães vacinados",
                "Coverage|Cobertura|Couverture|Cobertura",
            ];
            return (
                dialect.Write(
                    [.. headers.Select(dialect.Word)],
                    [
                        .. rows.Select(row =>
                            new[]
                            {
                                row.Area,
                                dialect.Day(row.Start),
                                Number(dialect, row.Dogs),
                                Coverage(row.Coverage!.Value),
                            }
                        ),
                    ]
                ),
                rows
            );
        });

    [Fact]
    public void A_survey() => Check(SourceKind.Survey, (random, dialect) =>
        {
            var rows = Enumerable
                .Range(0, random.Next(1, 8))
                .Select(at => new SurveyRecord
                {
                    Date = new DateOnly(2022, 3, 27).AddDays(at),
                    AgeDays = random.Next(1, 40) * 365.25 / 4,
                    Vaccinated = random.Next(2),
                })
                .ToArray();
            string[] headers =
            [
                "Date|Fecha|Date|Data",
                "Age (years)|Edad en años|Âge (ans)|Idade (anos)",
                "Vaccinated|Vacunado|Vacciné|Vacinado",
            ];
            return (
                dialect.Write(
                    [.. headers.Select(dialect.Word)],
                    [
                        .. rows.Select(row =>
                            new[]
                            {
                                dialect.Day(row.Date!.Value),
                                dialect.Number(row.AgeDays!.Value / 365.25),
                                dialect.Word(row.Vaccinated == 1 ? "Y|S|O|S" : "N|N|N|N"),
                            }
                        ),
                    ]
                ),
                rows
            );
        });

    [Fact]
    public void A_population() => Check(SourceKind.Population, (random, dialect) =>
        {
            var rows = Enumerable
                .Range(2015, random.Next(1, 8))
                .Select(year => new PopulationRecord
                {
                    Year = year,
                    Area = Areas[random.Next(Areas.Length)],
                    Dogs = random.Next(30_000),
                    People = random.Next(3_000_000),
                })
                .ToArray();
            string[] headers =
            [
                YearHeader,
                AreaHeader,
                "Dogs|Población canina|Chiens|Cães",
                "People|Habitantes|Population humaine|Pessoas",
            ];
            return (
                dialect.Write(
                    [.. headers.Select(dialect.Word)],
                    [
                        .. rows.Select(row =>
                            new[] { $"{row.Year}", row.Area, Number(dialect, row.Dogs), Number(dialect, row.People) }
                        ),
                    ]
                ),
                rows
            );
        });

    [Fact]
    public void Drivers() => Check(SourceKind.Drivers, (random, dialect) =>
        {
            var rows = Months(random)
                .Select(month => new DriverRecord
                {
                    Month = month,
                    Name = "rain",
                    Value = random.Next(-100, 3000) + 0.25,
                })
                .ToArray();
            return (
                dialect.Write(
                    [dialect.Word(MonthHeader), "rain"],
                    [.. rows.Select(row => new[] { dialect.Month(row.Month.FirstDay), dialect.Number(row.Value) })]
                ),
                rows
            );
        });

    [Fact]
    public void Human_exposures() => Check(SourceKind.Humans, (random, dialect) =>
        {
            var rows = Months(random)
                .Select(month => new HumanRecord
                {
                    Month = month,
                    Exposures = random.Next(3000),
                    Deaths = random.Next(3),
                })
                .ToArray();
            string[] headers =
            [
                YearHeader,
                MonthHeader,
                "Exposures|Mordeduras|Personnes mordues|Exposições",
                "Deaths|Muertes|Décès|Óbitos",
            ];
            return (
                dialect.Write(
                    [.. headers.Select(dialect.Word)],
                    [
                        .. rows.Select(row =>
                            new[]
                            {
                                $"{row.Month.Year}",
                                dialect.MonthName(row.Month.Number),
                                Number(dialect, row.Exposures),
                                Number(dialect, row.Deaths),
                            }
                        ),
                    ]
                ),
                rows
            );
        });

    private static IEnumerable<Month> Months(Random random) =>
        Month.Range(new(2022, 10), new Month(2022, 10) + random.Next(15));

    private static CaseRecord Total(Month month, Random random) =>
        new()
        {
            Month = month,
            DatedBy = DatedBy.Month,
            Count = random.Next(8) switch
            {
                0 => null,
                1 => random.Next(1001, 2000),
                _ => random.Next(20),
            },
        };

    private static object? Number(Dialect dialect, double? number) =>
        number is null ? null : dialect.Number(number.Value);

    private static void Check(SourceKind kind, Func<Random, Dialect, (byte[] File, SourceRecord[] Truth)> draw)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var (file, truth) = draw(random, new(random));
            var reading = Readings.Read(file, kind);
            if (
                reading is not { Refusal: null, Faults: [] }
                || !truth.SequenceEqual(reading.Records.Select(record => record with { Line = 0 }))
            )
            {
                Assert.Fail(
                    $"Seed {seed}: {reading.Refusal?.Message} {string.Join(' ', reading.Faults)} {string.Join(' ', reading.Notes)} {string.Join(' ', reading.Columns)}\n"
                        + $"{string.Join('\n', truth.Except(reading.Records.Select(record => record with { Line = 0 })).Take(2))}\n{(file[0] == 'P' ? "" : Encoding.Latin1.GetString(file))}"
                );
            }
        }
    }
}
