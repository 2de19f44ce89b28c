using RabiesPipeline.Models.Agents.Engine;
using RabiesPipeline.Statistics.Sampling;
using static RabiesPipeline.Models.Tests.Agents.Simulated.Towns;

namespace RabiesPipeline.Models.Tests.Agents;

public class NearestDogTests
{
    [Fact]
    public void The_search_finds_the_nearest_dog_within_the_same_edges()
    {
        GridRectangle[] closed = [new(-900, 5, 900, 4000), new(0, 5, 2500, 2500)];
        var landscape = new Landscape(
            [.. closed.Select(edges => new Zone(400, edges, 100, random => edges.Pick(random.Bits())))],
            Mixed,
            new Seed(4)
        );
        var plan = new RunPlan(landscape, Field, Vaccinating(landscape), Months(1));
        var nearest = new NearestDog(plan, new(plan, new Seed(5)));
        var draws = new Seed(6).Stream();
        var found = 0;
        for (var day = 0; day < 1000; day++)
        {
            var home = draws.Below(landscape.Homes.Length);
            var sight = draws.Below(400);
            var positions = new DailyPositions(new Seed(7), day);
            var biter = new InfectedDog(new(home, 0), landscape.Homes[home], default, imported: false, 1);
            biter.Patch = closed[biter.Place.Zone].Pick(draws.Bits());
            var inSight = landscape
                .Homes.Index()
                .Where(other => other.Item.Zone == biter.Place.Zone)
                .Select(other => (Home: other.Index, Patch: positions.Of(other.Index, other.Item, landscape)))
                .Where(other => other.Patch.SquaredDistanceTo(biter.Patch) <= sight * sight)
                .OrderBy(other => other.Patch.SquaredDistanceTo(biter.Patch));

            // Each dog that it finds is bitten, so the next search must go further.
            foreach (var expected in inSight.Select(other => ((int, Patch)?)other).Append(null).Take(6))
            {
                var seen = nearest.Find(biter, sight, day, positions);
                Assert.Equal(expected, seen is var (dog, patch) ? (dog.Home, patch) : null);
                biter.BittenHomes.Add(seen?.Dog.Home ?? home);
                found += seen is null ? 0 : 1;
            }
        }

        Assert.InRange(found, 2000, 5500);
    }
}
