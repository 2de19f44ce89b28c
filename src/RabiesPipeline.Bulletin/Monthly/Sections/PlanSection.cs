using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Planning;

namespace RabiesPipeline.Bulletin.Monthly.Sections;

/// <summary>Where the next 12 months' doses go, what each future costs, and what the records of people say.</summary>
internal sealed class PlanSection(BulletinInput input) : BulletinSection(input, "plan.heading")
{
    private const int RowsShown = 10;

    protected override IEnumerable<Block?> Content() =>
        [
            .. Input.Plan is { } plan ? Plan(plan) : [Missing("plan.missing", ReasonOf("plan"))],
            .. new BiteFigures(Input).Blocks(),
        ];

    private IEnumerable<Block?> Plan(PlanResult plan) =>
        [
            new Callout(Join(Limit(plan), Shortfall(plan), Unvisited(plan)), IsShort(plan) ? Tone.Caution : Tone.Plain),
            List(Doubts(plan), Tone.Caution),
            List(plan.Progress.Select(Progress)),
            Spreads(plan),
            Visits(plan),
            Input.Costs is { } costs ? Costs(costs, plan.Work.Prices) : Missing("costs.missing", ReasonOf("costs")),
            new Paragraph(Assumptions(plan), Tone.Muted) { Lead = Say("plan.assumptions") },
        ];

    private static bool IsShort(PlanResult plan) => plan.Total.Doses < plan.Target.Doses;

    private string Money(double amount) => Book.Count((long)Math.Round(amount));

    private string Limit(PlanResult plan) =>
        Join(
            Say(
                "plan.total",
                ("month", plan.First),
                ("dogs", plan.Total.Vaccinated),
                ("doses", plan.Total.Doses),
                ("cost", Money(plan.Total.Cost)),
                ("currency", plan.Work.Prices.Currency)
            ),
            Say(
                $"plan.limit.{plan.Limit}",
                ("doses", plan.MostDoses ?? 0),
                ("budget", Money(plan.Budget ?? 0)),
                ("currency", plan.Work.Prices.Currency)
            )
        );

    private string? Shortfall(PlanResult plan) =>
        IsShort(plan)
            ? Say(
                "plan.short",
                ("target", Target),
                ("doses", plan.Target.Doses - plan.Total.Doses),
                ("cost", Money(plan.Target.Cost - plan.Total.Cost)),
                ("currency", plan.Work.Prices.Currency)
            )
        : plan is { Budget: null, MostDoses: { } most } && most > plan.Total.Doses
            ? Say("plan.spare", ("doses", most - plan.Total.Doses))
        : null;

    private string? Unvisited(PlanResult plan) =>
        plan.Target.Visits > Math.Max(1, plan.Total.Visits)
            ? Say("plan.unvisited", ("count", plan.Target.Visits - plan.Total.Visits), ("all", plan.Target.Visits))
            : null;

    private IEnumerable<string?> Doubts(PlanResult plan)
    {
        string? About(string key, Func<PlannedVisit, bool> test) =>
            plan.Visits.Where(test).Select(visit => visit.Area).ToList() is [_, ..] areas
                ? Say(key, ("areas", AreaNames(areas, 3)))
                : null;
        return
        [
            Input.Calibration?.DogEstimate?.Dogs is var (dogs, fewest, most)
                ? Join(
                    DogsFromPeople(),
                    Say(
                        "plan.dosesFromPeople",
                        ("target", Target),
                        ("range", FromTo(new(0, fewest, most), all => Whole(plan.Target.Doses * all / dogs)))
                    )
                )
                : null,
            Meets(plan.ReachableShare)
                ? null
                : Say("plan.outOfReach", ("reach", Coverage(plan.ReachableShare)), ("target", Target)),
            About(plan.Visits.Any(visit => visit.Area is null) ? "plan.unsized.shared" : "plan.unsized.none", visit =>
                visit.Dogs is null
            ),
            About("plan.assumedSize", visit => visit.DogsAreAssumed),
        ];
    }

    private string Progress(PlanProgress progress) =>
        Say(
            progress.Recorded is null ? "plan.progress.none" : "plan.progress.some",
            ("month", progress.First),
            ("planned", progress.Planned),
            ("due", progress.Due),
            ("recorded", progress.Recorded ?? 0),
            ("done", progress.AsPlanned),
            ("share", Book.Share((double)progress.AsPlanned / progress.Planned))
        );

    private Table Spreads(PlanResult plan) =>
        new(
            "plan-spreads",
            Say("plan.spreads.title", ("target", Target)),
            [
                Column.Text("", "spread"),
                Column.Number(Say("plan.vaccinated"), "dogs_vaccinated"),
                Column.Number(Say("plan.doses"), "doses"),
                Column.Number(Say("plan.spreads.visits"), "areas_visited"),
                Column.Number(Say("plan.teamDays"), "team_days"),
                Column.Number(Say("plan.cost", ("currency", plan.Work.Prices.Currency)), "cost"),
                Column.Number(Say("plan.spreads.lowest"), "lowest_immune_share"),
            ],
            [
                .. new[] { plan.Total, plan.LastYear, plan.Target }
                    .OfType<Spread>()
                    .Select(
                        Cell[] (spread) =>
                            [
                                new(Say($"plan.spread.{spread.Kind}", ("target", Target)), CsvCell.Code(spread.Kind)),
                                CountCell(spread.Vaccinated),
                                CountCell(spread.Doses),
                                CountCell(spread.Visits),
                                CountCell(spread.TeamDays),
                                new(Money(spread.Cost), spread.Cost),
                                Book.ShareCell(spread.LowestImmunity),
                            ]
                    ),
            ]
        )
        {
            Note = Say("plan.spreads.note"),
        };

    private Table Visits(PlanResult plan)
    {
        var isDivided = plan.Visits.Any(visit => visit is { Area: not null, Dogs: not null });
        string Name(PlannedVisit visit) => visit.Area is null && isDivided ? Say("plan.rest") : AreaName(visit.Area);
        return new(
            "plan",
            plan.Total.Doses == 0 ? Say("plan.visits.none")
                : isDivided
                    ? Say("plan.visits.title", ("area", Name(plan.Visits[0])), ("month", plan.Visits[0].Month!.Value))
                : Say("plan.visits.undivided"),
            [
                Column.Text(Say("word.area"), "area"),
                Column.Text(Say("word.month"), "month"),
                Column.Number(Say("plan.doses"), "doses"),
                Column.Number(Say("plan.vaccinated"), "dogs_to_vaccinate"),
                Column.Number(Say("plan.teamDays"), "team_days"),
                Column.Number(Say("plan.cost", ("currency", plan.Work.Prices.Currency)), "cost"),
                Column.Number(Say("plan.visits.dogs"), "dogs", "dogs_assumed"),
                Column.Number(Say("plan.visits.now"), "immune_now"),
                Column.Number(Say("plan.visits.after"), "immune_after"),
            ],
            [
                .. plan.Visits.Select(
                    Cell[] (visit) =>
                        [
                            new(Name(visit), visit.Area),
                            new(visit.Month is { } month ? Book.ShortMonth(month) : Phrasebook.Dash, visit.Month),
                            new(visit.Dogs is null ? Phrasebook.Dash : Book.Count(visit.Doses), visit.Doses),
                            new(visit.Dogs is null ? Phrasebook.Dash : Book.Count(visit.Vaccinated), visit.Vaccinated),
                            new(visit.Dogs is null ? Phrasebook.Dash : Book.Count(visit.TeamDays), visit.TeamDays),
                            new(visit.Dogs is null ? Phrasebook.Dash : Money(visit.Cost), visit.Cost),
                            new(
                                visit.Dogs is { } dogs ? Book.Count((long)Math.Round(dogs)) : Phrasebook.Dash,
                                visit.Dogs,
                                visit.Dogs is null
                                    ? CsvCell.Empty
                                    : visit.DogsAreAssumed || Input.Calibration?.DogEstimate is not null
                            ),
                            Book.ShareCell(visit.ImmuneNow),
                            Book.ShareCell(visit.ImmuneAfter),
                        ]
                ),
            ]
        )
        {
            MostRows = isDivided ? RowsShown : 1,
            Note = Join(
                isDivided
                    ? Join(
                        Say(plan.UsesForecast ? "plan.rule.risk" : "plan.rule.immunity", ("target", Target)),
                        Say("plan.rule.modelled")
                    )
                    : null,
                Say("plan.workbook")
            ),
        };
    }

    private Table Costs(CostsResult costs, Prices prices)
    {
        var table = new CostReport(Book, prices.Currency).Options(costs.Options, 0, 5, costs.DiscountRate);
        return table with
        {
            MostRows = 12,
            Note = Join(
                table.Note,
                Say("costs.modelled", ("years", Book.Number(costs.LifeYearsPerDeath))),
                Say($"costs.others.{costs.OtherPatientsBasis}", ("patients", Whole(costs.OtherPatients)))
            ),
        };
    }

    private string Assumptions(PlanResult plan)
    {
        var prices = plan.Work.Prices;
        string Price(double amount) => Book.Fixed(amount, double.IsInteger(amount) ? 0 : 2);
        return Join(
            Say(
                "plan.fieldwork",
                ("reach", Book.Share(plan.ReachableShare)),
                ("wastage", Book.Share(plan.Work.Wastage)),
                ("dogs", plan.Work.DogsPerTeamDay)
            ),
            Say(
                "costs.prices",
                ("currency", prices.Currency),
                ("dose", Price(prices.PerDose)),
                ("day", Price(prices.PerTeamDay)),
                ("visit", Price(prices.PerVisit)),
                ("course", Price(prices.PerCourse))
            ),
            prices.Assumed.Count == 0
                ? Say("costs.ownPrices")
                : Say(
                    "costs.assumedPrices",
                    ("items", Book.List([.. prices.Assumed.Select(item => Word("costs.item", item))]))
                )
        );
    }
}
