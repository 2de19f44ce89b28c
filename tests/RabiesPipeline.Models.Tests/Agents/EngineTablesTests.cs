using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Agents.Twin.Towns;

namespace RabiesPipeline.Models.Tests.Agents;

/// <summary>The engine's compact tables and its search, each against the plain way of doing the same.</summary>
public class EngineTablesTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 0)]
    [InlineData(1025, 0.02)]
    [InlineData(777, 1)]
    public void A_run_length_list_gives_back_its_numbers(int count, double chanceOfChange)
    {
        var random = new Seed(1).Stream();
        var value = -3;
        var numbers = Enumerable
            .Range(0, count)
            .Select(_ => value = random.Chance(chanceOfChange) ? random.Below(9) - 4 : value)
            .ToArray();

        var list = new RunLengthList(numbers);

        Assert.Equal(numbers, Enumerable.Range(0, count).Select(position => list[position]));
    }

    [Fact]
    public void Changed_dogs_are_kept_as_a_dictionary_keeps_them()
    {
        const int Homes = 640;
        var random = new Seed(2).Stream();
        var changed = new ChangedDogs(Homes);
        var plain = new Dictionary<int, Dog>();
        for (var step = 0; step < 5000; step++)
        {
            var put = random.Below(Homes);
            var asked = random.Below(Homes);
            plain[put] = new(put, step - 100, (Infection)random.Below(3), random.Chance(0.5) ? random.Below(3) : null);
            changed.Put(put, new(plain[put], int.MaxValue, replaced: false));

            Assert.Equal(
                plain.TryGetValue(asked, out var dog) ? dog : null,
                changed.TryGet(asked, out var entry) ? entry.On(asked, step) : null
            );
        }
    }

    [Fact]
    public void The_table_of_homes_gives_back_each_home_and_lists_each_plot()
    {
        var random = new Seed(3).Stream();
        var homes = Enumerable
            .Range(0, 500)
            .Select(i => new Home(new(i, -i), random.Chance(0.9) ? i / 20 % 4 : 4, (Roaming)random.Below(3)))
            .OrderBy(home => home.Roaming)
            .ToArray();
        var byPlot = Enumerable.Range(0, homes.Length).ToLookup(home => homes[home].Plot);

        var table = new HomeTable(
            homes,
            [.. Enumerable.Range(0, 5).Select(plot => new Plot(byPlot[plot].Count(), default, 1, _ => default))]
        );

        Assert.Equal(homes, table);
        Assert.All(byPlot, plot => Assert.Equal(plot, plot.Select((_, home) => table.InPlot(plot.Key, home))));
    }

    // On both sides of the limit up to which a plot's number fits beside the coordinates.
    [Theory]
    [InlineData(1, int.MaxValue)]
    [InlineData(2, (1 << 30) - 1)]
    [InlineData(2, 1 << 30)]
    [InlineData(4, (1 << 30) - 1)]
    [InlineData(5, (1 << 30) - 1)]
    [InlineData(500, (1 << 26) - 1)]
    [InlineData(500, 1 << 26)]
    [InlineData(65_537, (1 << 22) - 1)]
    [InlineData(65_537, 1 << 22)]
    public void Every_home_keeps_its_patch_and_plot_however_wide_the_ground(int plots, int reach)
    {
        var random = new Seed(10).Stream();
        int[] ends = [-1 - reach, -1, 0, reach];
        Home[] homes =
        [
            .. from x in ends
            from y in ends
            from plot in new[] { 0, random.Below(plots), plots - 1 }
            select new Home(new(x, y), plot, default),
        ];

        var places = new HomePlaces(homes, plots);

        Assert.Equal(
            homes,
            Enumerable
                .Range(0, places.Length)
                .Select(home => new Home(places.PatchOf(home), places.PlotOf(home), default))
        );
        Assert.All(homes.Index(), first =>
            Assert.Equal(
                homes.Skip(first.Index).Take(Walks.DogsAtOnce).Select(home => home.Patch),
                homes
                    .Skip(first.Index)
                    .Take(Walks.DogsAtOnce)
                    .Select(
                        (_, i) =>
                            new Patch(
                                places.PatchesFrom(first.Index)[2 * i],
                                places.PatchesFrom(first.Index)[(2 * i) + 1]
                            )
                    )
            )
        );
    }

    [Theory]
    [InlineData(1 << 29, 0)]
    [InlineData(0, 1 << 29)]
    [InlineData(-1 - (1 << 29), 0)]
    [InlineData(0, -1 - (1 << 29))]
    public void One_far_coordinate_is_enough_to_keep_the_plots_apart(int x, int y)
    {
        var places = new HomePlaces([new(new(x, y), 15, default), new(default, 6, default)], 16);

        Assert.Equal((new Patch(x, y), 15, 6), (places.PatchOf(0), places.PlotOf(0), places.PlotOf(1)));
    }

    [Fact]
    public void The_search_finds_the_nearest_dog_within_the_same_edges()
    {
        Box[] closed = [new(-900, 5, 900, 4000), new(0, 5, 2500, 2500)];
        var ground = new Ground(
            [.. closed.Select(edges => new Plot(400, edges, 100, random => edges.Pick(random.Bits())))],
            Mixed,
            new Seed(4)
        );
        var plan = new RunPlan(ground, Field, Vaccinating(ground), Months(1));
        var nearest = new NearestDog(plan, new(plan, new Seed(5)));
        var draws = new Seed(6).Stream();
        var found = 0;
        for (var day = 0; day < 1000; day++)
        {
            var home = draws.Below(ground.Homes.Length);
            var sight = draws.Below(400);
            var walks = new Walks(new Seed(7), day);
            var biter = new Cases().Begin(new(home, 0), ground.Homes[home], default, imported: false, 1);
            biter.Patch = closed[biter.Place.Plot].Pick(draws.Bits());
            var inSight = ground
                .Homes.Index()
                .Where(other => other.Item.Plot == biter.Place.Plot)
                .Select(other => (Home: other.Index, Patch: walks.Of(other.Index, other.Item, ground)))
                .Where(other => other.Patch.SquaredDistanceTo(biter.Patch) <= sight * sight)
                .OrderBy(other => other.Patch.SquaredDistanceTo(biter.Patch));

            // Each dog that it finds is bitten, so the next look must go further.
            foreach (var expected in inSight.Select(other => ((int, Patch)?)other).Append(null).Take(6))
            {
                nearest.Aim(biter, sight);
                var seen = nearest.Find(day, walks);
                Assert.Equal(expected, seen is var (dog, patch) ? (dog.Home, patch) : null);
                biter.Bite(seen?.Dog.Home ?? home);
                found += seen is null ? 0 : 1;
            }
        }

        Assert.InRange(found, 2000, 5500);
    }

    [Fact]
    public void A_case_made_out_of_an_old_one_is_as_a_new_one()
    {
        var cases = new Cases();
        var dog = new Dog(3, -7);
        var place = new Home(new(1, 2), 5, Roaming.Stray);
        var seed = new Seed(8);
        var old = cases.Begin(new(9, 9), default, new Seed(9), imported: true, 2);
        cases.FallIll(old);
        old.Bite(4);
        old.Attempts = 3;
        old.Next = old;
        old.Onset = old.Random.Uniform();
        old.Death = 5;
        old.Patch = new(6, 7);
        cases.End(old);
        Assert.NotSame(old, cases.Begin(dog, place, seed, imported: false, 1));
        cases.EndDay();

        var again = cases.Begin(dog, place, seed, imported: false, 1);
        var fresh = new Cases().Begin(dog, place, seed, imported: false, 1);

        Assert.Same(old, again);
        Assert.Equivalent(fresh, again, strict: true);
        Assert.Equal(fresh.Random.Bits(), again.Random.Bits());
        cases.FallIll(again);
        Assert.False(again.HasBitten(4));
    }
}
