using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Agents.Simulated.Towns;

namespace RabiesPipeline.Models.Tests.Agents;

/// <summary>Each property is checked for every dog, on every day, of many seeded random plans.</summary>
public class EngineProperties
{
    private const int Plans = 40;

    [Fact]
    public void Dogs_are_conserved_where_births_replace_deaths() =>
        EveryDay(
            plan =>
                plan with
                {
                    Turnover = null,
                    Programme = plan.Programme with { BirthsPrevented = 0, Adoption = true },
                },
            (plan, run, day) => Assert.Equal(plan.Landscape.Homes.Length, Living(plan, run, day).Count())
        );

    [Fact]
    public void Dogs_are_conserved_where_births_and_deaths_are_counted() =>
        EveryDay(
            plan => Counted(plan) with { ImportsPerDay = 0 },
            (plan, run, day) =>
                Assert.Equal(
                    plan.Turnover!.Dogs + run.Population!.Births - run.Population.Losses - run.Counts.RabiesDeaths,
                    Living(plan, run, day + 1).Count()
                )
        );

    [Fact]
    public void No_dog_leaves_the_landscape() =>
        EveryDay(plan => plan, (plan, run, day) => Assert.DoesNotContain(Living(plan, run, day), dog =>
                {
                    var edges = plan.Landscape.Zones[0].Edges;
                    var at = run.PatchOf(dog, day);
                    return at.X < edges.Left || at.X >= edges.Right || at.Y < edges.Bottom || at.Y >= edges.Top;
                }));

    [Fact]
    public void Confined_dogs_stay_home_even_when_rabid_and_the_others_go_out()
    {
        var rabidAtHome = 0;
        var away = 0;
        EveryDay(
            plan => plan,
            (plan, run, day) =>
            {
                foreach (var dog in Living(plan, run, day))
                {
                    var home = plan.Landscape.Homes[dog.Home];
                    var isHome = run.PatchOf(dog, day) == home.Patch;
                    Assert.True(isHome || !(home.Roaming == Roaming.Confined || run.Dogs.IsConfined(dog)));
                    rabidAtHome += isHome && dog.Infection == Infection.Rabid ? 1 : 0;
                    away += isHome ? 0 : 1;
                }
            }
        );

        Assert.True(rabidAtHome > 100 && away > 100);
    }

    [Fact]
    public void No_immune_dog_is_infected()
    {
        var immune = 0;
        var infected = 0;
        foreach (var i in Enumerable.Range(0, Plans))
        {
            var plan = RandomPlan(i) with { ImportsPerDay = 0, Turnover = null };
            for (var run = new Simulation(plan, new Seed(5).For(i)); !run.IsOver; )
            {
                var day = run.Day;
                var before = Living(plan, run, day)
                    .Where(dog => dog.Infection == Infection.None)
                    .ToLookup(dog => run.Dogs.IsImmune(dog, day));
                run.Step();
                Assert.DoesNotContain(before[true], dog => run.Dogs.At(dog.Home, day) != dog);
                immune += before[true].Count();
                infected += before[false].Count(dog => run.Dogs.At(dog.Home, day) != dog);
            }
        }

        Assert.True(immune > 1000 && infected > 100);
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(3, 0)]
    public void Zero_transmission_infects_nobody(double bitesPerDay, double risk) =>
        EveryDay(
            plan =>
                plan with
                {
                    ImportsPerDay = 0,
                    Biology = plan.Biology with { BitesPerDay = bitesPerDay, Risk = new(risk, 5) },
                },
            (plan, run, day) =>
            {
                Assert.DoesNotContain(Living(plan, run, day), dog => dog.Infection != Infection.None && dog.Born != -1);
                Assert.InRange(run.Counts.Cases.Sum(), 0, plan.ExposedAtStart);
            }
        );

    [Fact]
    public void Looking_at_the_dogs_does_not_change_a_run()
    {
        var watched = new List<double>();
        EveryDay(
            plan => plan,
            (plan, run, day) =>
            {
                _ = Living(plan, run, day).Count(dog => run.Dogs.IsImmune(dog, day));
                watched.AddRange(run.IsOver ? run.Counts.Cases : []);
            }
        );

        Assert.Equal(
            Enumerable
                .Range(0, Plans)
                .SelectMany(i => new Simulation(RandomPlan(i), new Seed(5).For(i)).Finish().Counts.Cases),
            watched
        );
    }

    [Fact]
    public void The_share_of_dogs_immune_is_that_of_the_equations()
    {
        Pulse[] pulses = [Campaign(100, 1, 0.9), Campaign(700, 60, 0.5), Campaign(720, 1, 1), Campaign(1000, 365, 0.4)];
        var landscape = Square(20_000, Mixed);
        var plan = new RunPlan(landscape, Field, Vaccinating(landscape, pulses), Months(30)) { FirstDay = 600 };
        var dogs = new Dogs(plan, new Seed(9));

        foreach (var day in new[] { 0, 110, 121, 300, 600, 899 })
        {
            var expected = Immunity.At(
                pulses,
                [DateOnly.FromDayNumber(600 + day + 1)],
                1 / Field.ImmunityDays,
                Field.DeathRate
            )[0];
            var share = Enumerable
                .Range(0, 20_000)
                .Average(home => dogs.IsImmune(dogs.At(home, day)!.Value, day) ? 1.0 : 0);
            Close.To(expected, share, 0, 0.012, $"day {day}");
        }
    }

    [Theory]
    [InlineData(3, 0, 13)]
    [InlineData(10, 0, 19)]
    [InlineData(-1, 0, 10)]
    [InlineData(25, Math.PI, 14)]
    public void An_edge_reflects_a_run(double distance, double angle, int x) =>
        Assert.Equal(
            new Patch(x, 5),
            new GridRectangle(10, 0, 10, 10).Run(new(10, 5), Displacement.Of(distance, angle))
        );

    private static void EveryDay(Func<RunPlan, RunPlan> change, Action<RunPlan, Simulation, int> check)
    {
        foreach (var i in Enumerable.Range(0, Plans))
        {
            var plan = change(RandomPlan(i));
            for (var run = new Simulation(plan, new Seed(5).For(i)); !run.IsOver; )
            {
                run.Step();
                check(plan, run, run.Day - 1);
            }
        }
    }

    private static IEnumerable<Dog> Living(RunPlan plan, Simulation run, int day) =>
        Enumerable
            .Range(0, plan.Landscape.Homes.Length)
            .Select(home => run.Dogs.At(home, day))
            .Where(dog => dog is not null)
            .Select(dog => dog!.Value);

    private static RunPlan Counted(RunPlan plan) =>
        plan with
        {
            Biology = plan.Biology with { DeathRate = 0 },
            Programme = plan.Programme with { BirthsPrevented = 0, ImpoundingRate = 0 },
            Turnover = new(plan.Landscape.Homes.Length / 2, plan.Biology.BitesPerDay, 1, plan.Programme.NewlyConfined),
        };

    private static RunPlan RandomPlan(int number)
    {
        var random = new Seed(4).For(number).Stream();
        var landscape = Square(
            2 * (1 + random.Below(80)),
            new(random.Uniform() / 2, random.Uniform() / 2, random.Below(400), random.Below(3000)),
            zones: 2
        );
        var biology = Field with
        {
            Incubation = new(1 + random.Below(15), 1),
            BitesPerDay = 4 * random.Uniform(),
            BiteRateShape = random.Chance(0.5) ? 0.5 : null,
            Run = new(random.Below(5000), 0.5),
            Reach = random.Below(100),
            DeathRate = random.Uniform() / 50,
            ImmunityDays = 5 + random.Below(100),
            ImmunityIsFixed = random.Chance(0.5),
        };
        var programme = Vaccinating(landscape, Campaign(random.Below(40), 1 + random.Below(20), random.Uniform())) with
        {
            BirthsPrevented = random.Uniform(),
            ImpoundingRate = random.Uniform() / 20,
            Adoption = random.Chance(0.5),
            NewlyConfined = random.Uniform(),
        };
        var plan = new RunPlan(landscape, biology, programme, Months(2))
        {
            FirstDay = 20,
            ExposedAtStart = random.Below(20),
            RabidAtStart = random.Below(10),
            ImportsPerDay = random.Uniform() / 3,
        };
        return number % 4 == 0 ? Counted(plan) : plan;
    }
}
