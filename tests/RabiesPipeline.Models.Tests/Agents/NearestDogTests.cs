using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Agents.Twin.Towns;

namespace RabiesPipeline.Models.Tests.Agents;

public class NearestDogTests
{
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
            var biter = new Case(new(home, 0), ground.Homes[home], default, imported: false, 1);
            biter.Patch = closed[biter.Place.Plot].Pick(draws.Bits());
            var inSight = ground
                .Homes.Index()
                .Where(other => other.Item.Plot == biter.Place.Plot)
                .Select(other => (Home: other.Index, Patch: walks.Of(other.Index, other.Item, ground)))
                .Where(other => other.Patch.SquaredDistanceTo(biter.Patch) <= sight * sight)
                .OrderBy(other => other.Patch.SquaredDistanceTo(biter.Patch));

            // Each dog that it finds is bitten, so the next search must go further.
            foreach (var expected in inSight.Select(other => ((int, Patch)?)other).Append(null).Take(6))
            {
                var seen = nearest.Find(biter, sight, day, walks);
                Assert.Equal(expected, seen is var (dog, patch) ? (dog.Home, patch) : null);
                biter.BittenHomes.Add(seen?.Dog.Home ?? home);
                found += seen is null ? 0 : 1;
            }
        }

        Assert.InRange(found, 2000, 5500);
    }
}
