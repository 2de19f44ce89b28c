using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.Planning;

public sealed class PlannerTests
{
    private const int Sites = 300;

    private static readonly Month Now = new(2024, 12);

    /// <summary>Synthetic: Hill had half of its dogs vaccinated in September, and Lake none.</summary>
    private static readonly SiteData Town = Site([("Hill", 1000), ("Lake", 2000)], [("Hill", 500)]);

    [Fact]
    public void A_plan_never_passes_its_limit_or_an_areas_dogs_and_uses_the_doses_while_any_area_is_short()
    {
        for (var seed = 0ul; seed < Sites; seed++)
        {
            var (site, settings, first, forecast) = Drawn(new Seed(seed).Stream());
            var plan = Plan(site, settings, first, forecast);

            Assert.InRange(plan.Visits.Sum(visit => visit.Doses), 0, settings.Doses!.Value);
            Assert.InRange(
                plan.Visits.Sum(visit => (decimal)visit.Cost),
                0,
                (decimal?)settings.Budget ?? decimal.MaxValue
            );
            Assert.All(plan.Visits, visit => Assert.InRange(visit.Vaccinated, 0, visit.Dogs!.Value));
            Assert.All(plan.Visits, visit =>
                Assert.Equal(visit.Doses > 0, visit.Month > Now && visit.Month <= Now + 12)
            );
            var isShort = plan.Visits.Any(visit => visit.Vaccinated < plan.ReachableShare * visit.Dogs - 1e-6);
            Assert.True(settings.Budget is not null || !isShort || plan.Total.Doses == settings.Doses, $"seed {seed}");

            // What is left of a budget would not pay for one more dose in a new visit.
            Assert.True(
                !isShort
                    || plan.Total.Doses == settings.Doses
                    || settings.Budget - plan.Total.Cost < (double)plan.Work.Cost(1) + 0.01,
                $"seed {seed}"
            );
        }
    }

    [Fact]
    public void A_higher_limit_leaves_no_area_with_less()
    {
        for (var seed = 0ul; seed < Sites; seed++)
        {
            var random = new Seed(seed).Stream();
            var (site, settings, first, forecast) = Drawn(random);
            var higher = settings with
            {
                Doses = settings.Doses + random.Below(random.Chance(0.5) ? 5 : 3000),
                Budget = settings.Budget + random.Below(2000),
            };

            var before = Plan(site, settings, first, forecast).Visits.ToDictionary(visit => visit.Area!);

            Assert.All(Plan(site, higher, first, forecast).Visits, visit =>
                Assert.True(visit.Doses >= before[visit.Area!].Doses, $"seed {seed}")
            );
        }
    }

    [Fact]
    public void The_areas_that_page_1_names_are_served_in_full_and_visited_before_any_other()
    {
        for (var seed = 0ul; seed < Sites; seed++)
        {
            var (site, settings, first, forecast) = Drawn(new Seed(seed).Stream());
            var named = first.Take(Priorities.NamedAreas).Select(priority => priority.Area).ToList();

            var plan = Plan(site, settings, first, forecast);

            var served = plan.Visits.Where(visit => visit.Doses > 0).ToList();
            Assert.Equal(named.Take(served.Count), served.Take(named.Count).Select(visit => visit.Area));
            Assert.All(served.SkipLast(1).Take(named.Count), visit =>
                Assert.True(visit.Vaccinated >= (Math.Min(0.7, plan.ReachableShare) * visit.Dogs) - 1e-6)
            );
            Assert.Equal(served.Select(visit => visit.Month).Order(), served.Select(visit => visit.Month));
        }
    }

    [Fact]
    public void By_default_it_vaccinates_as_many_dogs_as_last_year_where_they_are_least_immune_in_the_usual_month()
    {
        var plan = Plan(Town, new());

        Assert.Equal((PlanLimit.LastYear, 556), (plan.Limit, plan.MostDoses));
        Assert.Equal(
            [("Lake", new Month(2025, 9), 556, 500, 6), ("Hill", null, 0, 0, 0)],
            plan.Visits.Select(visit => (visit.Area, visit.Month, visit.Doses, visit.Vaccinated, visit.TeamDays))
        );
        Assert.Equal(11.92 + (556 * 0.81) + (6 * 76.72), plan.Total.Cost, 1e-9);
        Assert.Equal((500, 2100), (plan.LastYear!.Vaccinated, plan.Target.Vaccinated));
    }

    [Fact]
    public void Of_two_areas_alike_the_one_with_more_expected_cases_gets_more()
    {
        var plan = Plan(
            Site([("A", 5000), ("B", 5000)], []),
            new() { Doses = 3000 },
            [],
            Forecast([("A", 1), ("B", 1.5)])
        );

        // Equal urgency: 1 − a = √1.5 × (1 − b), where a + b = 0.54.
        var b = 1 - (1.46 / (1 + Math.Sqrt(1.5)));
        Assert.Equal(5000 * b, plan.Visits.Single(visit => visit.Area == "B").Vaccinated, 90.0);
    }

    [Fact]
    public void No_doses_give_an_empty_plan_that_still_says_what_the_target_takes()
    {
        var plan = Plan(Town, new() { Doses = 0 });

        Assert.Equal((0, 0, 0.0), (plan.Total.Doses, plan.Total.Visits, plan.Total.Cost));
        Assert.Equal(778 + 1556, plan.Target.Doses);
    }

    [Fact]
    public void More_doses_than_dogs_stop_at_the_dogs_within_reach() =>
        Assert.Equal([1600, 800], Plan(Town, new() { Doses = 1_000_000 }).Visits.Select(visit => visit.Vaccinated));

    [Fact]
    public void A_site_that_reached_more_than_the_usual_share_is_not_planned_for_fewer() =>
        Assert.Equal(900, Plan(Site([("Hill", 1000)], [("Hill", 900)]), new()).Total.Vaccinated);

    [Fact]
    public void An_area_without_a_count_shares_the_dogs_left_over_or_else_is_listed_without_doses()
    {
        var site = Town with { Areas = [.. Town.Areas, new("Bay", Town.Cases, [], [])] };
        PlannedVisit Bay(double? dogs) =>
            Plan(site, new() { Doses = 9000 }, dogs: dogs).Visits.Single(visit => visit.Area == "Bay");

        Assert.Equal((null, 0), (Bay(null).Dogs, Bay(null).Doses));
        Assert.Equal(
            (1000, true, 800),
            (Math.Round(Bay(4000).Dogs!.Value), Bay(4000).DogsAreAssumed, Bay(4000).Vaccinated)
        );
    }

    [Fact]
    public void A_site_with_only_people_and_the_names_of_its_cases_is_planned_whole_for_the_target()
    {
        var site = Town with { Campaigns = [], Population = [new() { Year = 2020, People = 65_000 }] };

        var plan = Plan(site, new());

        Assert.Equal(new(10_000, 6500, 65_000 / 3.0), new SiteFacts(site, new()).DogEstimate!.Dogs);
        Assert.Equal(PlanLimit.Target, plan.Limit);
        Assert.Equal(
            [(null, 7000), ("Hill", 0), ("Lake", 0)],
            plan.Visits.Select(visit => (visit.Area, visit.Vaccinated))
        );
        Assert.Null(new SiteFacts(site, new() { Dogs = 500 }).DogEstimate);
        Assert.Equal(13_000, new SiteFacts(site, new() { PeoplePerDog = 5 }).Dogs);
    }

    [Fact]
    public void Doses_elsewhere_or_beyond_an_areas_number_do_not_carry_out_the_plan()
    {
        var plan = Plan(Town, new());
        var later = Town with { Cases = new(Now, [0, 0]) };
        var day = new DateOnly(2025, 1, 20);
        CampaignRecord Visit(string area, int dogs) =>
            new()
            {
                Area = area,
                Start = day,
                End = day,
                Dogs = dogs,
            };

        Assert.Null(DosesGiven.Against(plan, later).Recorded);
        Assert.Equal(
            new(Now + 1, Planned: 500, Due: 0, Recorded: 740, AsPlanned: 500),
            DosesGiven.Against(
                plan,
                later with
                {
                    Campaigns = [.. Town.Campaigns, Visit("Lake", 600), Visit("Hill", 140)],
                }
            )
        );
    }

    private static PlanResult Plan(
        SiteData site,
        PlanSettings settings,
        IReadOnlyList<Priority>? first = null,
        AreaForecasts? forecast = null,
        double? dogs = null
    ) =>
        new Planner(new(site, new() { Dogs = dogs }), settings, Prices.Of(new()), 0.7, null)
            .Run(first ?? [], forecast)
            .Result!;

    private static AreaForecasts Forecast(IEnumerable<(string Area, double Cases)> areas) =>
        new(Now, [.. areas.Select(area => new AreaOutlook(area.Area, [area.Cases], [], 0))], []);

    private static SiteData Site((string Name, int Dogs)[] areas, (string Area, int Dogs)[] campaigns)
    {
        var cases = new MonthlyCounts(Now, [0]);
        var day = new DateOnly(2024, 9, 28);
        return new()
        {
            Cases = cases,
            Areas = [.. areas.Select(area => new Area(area.Name, cases, [], []))],
            Population =
            [
                .. areas.Select(area => new PopulationRecord
                {
                    Area = area.Name,
                    Year = 2024,
                    Dogs = area.Dogs,
                }),
            ],
            Campaigns =
            [
                .. campaigns.Select(one => new CampaignRecord
                {
                    Area = one.Area,
                    Start = day,
                    End = day,
                    Dogs = one.Dogs,
                }),
            ],
        };
    }

    private static (SiteData, PlanSettings, Priority[], AreaForecasts) Drawn(RandomStream random)
    {
        (string Name, int Dogs)[] areas =
        [
            .. Enumerable
                .Range(0, 1 + random.Below(12))
                .Select(i => ($"A{i}", 1 + random.Below(random.Chance(0.3) ? 10 : 3000))),
        ];
        var dogs = areas.Sum(area => area.Dogs);
        return (
            Site(
                areas,
                [.. areas.Where(_ => random.Chance(0.6)).Select(area => (area.Name, random.Below(area.Dogs + 5)))]
            ),
            new()
            {
                Doses = random.Below(2 * dogs),
                Budget = random.Chance(0.5) ? Math.Round(2 * dogs * random.Uniform(), 2) : null,
                ReachableShare = 0.3 + (0.7 * random.Uniform()),
                Wastage = random.Below(6) / 10.0,
                DogsPerTeamDay = 1 + random.Below(200),
            },
            [
                .. areas
                    .Where(_ => random.Chance(0.5))
                    .OrderBy(_ => random.Uniform())
                    .Select(
                        (area, i) =>
                            new Priority(i + 1, area.Name, PriorityReason.LowCoverage, new("signals.why.lowCoverage"))
                    ),
            ],
            Forecast(areas.Select(area => (area.Name, (double)random.Below(4))))
        );
    }
}
