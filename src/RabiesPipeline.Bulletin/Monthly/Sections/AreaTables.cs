using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>The tables of areas. Each prints its most urgent rows, and its CSV file has them all.</summary>
internal sealed class AreaTables(BulletinInput input, SignalsResult signals) : Part(input)
{
    /// <summary>How many of the areas to vaccinate first are printed, and marked on the map of coverage.</summary>
    public const int FirstShown = 8;

    private const int RowsShown = 12;

    public static IReadOnlyList<EliminationStatus> WorstFirst { get; } =
    [
        EliminationStatus.Reintroduced,
        EliminationStatus.Endemic,
        EliminationStatus.Intermittent,
        EliminationStatus.Declining,
        EliminationStatus.AbsentButVulnerable,
        EliminationStatus.Absent,
        EliminationStatus.Unknown,
    ];

    public Table? VaccinateFirst()
    {
        var places = signals.Areas.ToDictionary(area => area.Area!);
        var dogs = DogPopulation.Of(Input.Data.Population, null, Input.Calibration?.DogEstimate);
        Cell[] RowOf(Priority priority)
        {
            var place = places[priority.Area];
            var doses = Input.CoverageTarget * dogs.OfArea(priority.Area, Month.Year);
            return
            [
                CountCell(priority.Rank),
                new(AreaName(priority.Area), priority.Area),
                new(Say(priority.Why), CsvCell.Code(priority.Reason)),
                new(place.Coverage is { } share ? Coverage(share) : Phrasebook.Dash, place.Coverage),
                new(place.LastCampaign is { } day ? Book.ShortDay(day) : Phrasebook.Dash, place.LastCampaign),
                new(doses is { } needed ? Whole(needed) : Phrasebook.Dash, doses),
                new(priority.ExpectedCases is { } cases ? Expected(cases) : Phrasebook.Dash, priority.ExpectedCases),
                new(priority.ImmuneShare is { } immune ? Book.Share(immune) : Phrasebook.Dash, priority.ImmuneShare),
            ];
        }

        return signals.VaccinateFirst.Count == 0
            ? null
            : new(
                "vaccinate-first",
                Say("where.first.title", ("area", AreaName(signals.VaccinateFirst[0].Area))),
                [
                    Column.Number(Say("where.first.rank"), "rank"),
                    Column.Text(Say("word.area"), "area"),
                    Column.Text(Say("where.first.why"), "reason"),
                    Column.Number(Say("word.coverage"), "coverage"),
                    Column.Number(Say("where.first.lastCampaign"), "last_campaign"),
                    Column.Number(Say("where.first.doses", ("target", Target)), "doses_for_target"),
                    Column.Number(Say("where.first.expected"), "expected_cases"),
                    Column.Number(Say("where.first.immune"), "immune_share"),
                ],
                [.. signals.VaccinateFirst.Select(RowOf)]
            )
            {
                MostRows = FirstShown,
                Note = Say(signals.PriorityRule),
            };
    }

    /// <summary>
    /// Every area's last 12 months. The CSV file adds its status and coverage, so that it is the one list of all areas.
    /// </summary>
    public Table ByMonth()
    {
        var months = Input.LastYear.Months.ToList();
        var cases = Input.Data.Areas.ToDictionary(area => area.Name, area => area.Cases);
        var areas = signals
            .Areas.OrderByDescending(area => area.CasesLast12Months)
            .ThenByDescending(area => area.LastCase)
            .ToList();
        var highest = cases.Values.Max(counts => months.Max(month => counts[month])) ?? 0;
        var tested = signals.Site.TestsLast12Months is not null;
        Cell[] RowOf(PlaceSignals area) =>
            [
                new(
                    AreaName(area.Area),
                    area.Area,
                    AreaNumber(area.Area!),
                    CsvCell.Code(area.Status),
                    area.Coverage,
                    area.LastCampaign
                ),
                .. months.Select(month => HeatCell(cases[area.Area!][month], highest)),
                CountCell(area.CasesLast12Months),
                CountCell(area.MonthsSinceLastCase),
                .. tested ? [TestsCell(area.TestsLast12Months)] : Array.Empty<Cell>(),
            ];
        var title = areas[0].CasesLast12Months is > 0 and var most
            ? Say(
                "where.months.title",
                ("area", AreaName(areas[0].Area)),
                ("count", most),
                ("all", Input.LastYear.Total),
                ("month", months[0])
            )
            : Say(
                Input.LastYear.MonthsReported == 0 ? "front.cases.unreported"
                    : Input.LastYear.Months.All(Input.IsWhole) ? "where.months.none"
                    : "front.fan.incomplete",
                ("month", months[0])
            );
        return new(
            "areas",
            title,
            [
                Column.Text(Say("word.area"), "area", "number", "status", "coverage", "last_campaign"),
                .. months.Select(month => Column.Number(Book.ShortMonthName(month.Number), month.ToString())),
                Column.Number(Say("word.total"), "total"),
                Column.Number(Say("where.months.since"), "months_since_case"),
                .. tested ? [Column.Number(Say("where.months.tests"), "positive", "tested")] : Array.Empty<Column>(),
            ],
            [.. areas.Select(RowOf)]
        )
        {
            MostRows = Input.LastYear.Total > 0 ? RowsShown : RowsShown / 2,
            Note = Join(
                Input.LastYear.Counts.Contains(null) ? Say("where.months.note") : null,
                Input.Areas?.Withheld is { } withheld ? Say(withheld) : null
            ),
        };
    }

    public Table Statuses()
    {
        var counts = signals.Areas.CountBy(area => area.Status).ToDictionary();
        return new(
            "statuses",
            Say("where.statuses.title", ("status", Word("status", signals.Site.Status))),
            [
                Column.Text(Say("where.statuses.status"), "status"),
                Column.Text(Say("where.statuses.meaning")),
                Column.Number(Say("word.areas"), "areas"),
            ],
            [
                .. WorstFirst
                    .Where(status => status != EliminationStatus.Unknown || counts.ContainsKey(status))
                    .Select(status =>
                        new Cell[]
                        {
                            new(Word("status", status), CsvCell.Code(status)),
                            new(Word("meaning", status)),
                            CountCell(counts.GetValueOrDefault(status)),
                        }
                    ),
            ]
        )
        {
            Note = Say("where.statuses.note"),
        };
    }

    // A small mean must not read as no risk.
    private string Expected(double cases) =>
        cases < 0.1 ? "<" + Book.Fixed(0.1, 1)
        : cases < 10 ? Book.Fixed(cases, 1)
        : Whole(cases);

    private Cell TestsCell(Tests? tests) =>
        tests is null
            ? new(Phrasebook.Dash)
            : new($"{Book.Count(tests.Positive)}/{Book.Count(tests.Tested)}", tests.Positive, tests.Tested);
}
