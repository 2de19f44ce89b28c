using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Finds the dog that a rabid dog heads for. Positions are cheap and lives are not, so it sorts by distance before it
/// asks who is alive.
/// </summary>
internal sealed class NearestDog(RunPlan plan, Dogs dogs)
{
    private readonly Ground ground = plan.Ground;
    private readonly List<Sighting> sightings = [];

    /// <summary>How many positions have been worked out: the measure of a run's work.</summary>
    public long Looks { get; private set; }

    /// <summary>
    /// The nearest dog in sight that is not rabid and that the biter has not bitten yet. Of two as near, the one with
    /// the lower home.
    /// </summary>
    public (Dog Dog, Patch Patch)? Find(Case biter, int sight, int day, in Walks walks)
    {
        var plot = ground.Plots[biter.Place.Plot];

        // A circle whose radius is the spacing holds π dogs on average, so the first search mostly succeeds.
        var ring = new Ring(biter.Patch, Math.Min(sight, (int)plot.Spacing + 1), -1);
        while (true)
        {
            sightings.Clear();
            foreach (var grid in ground.Grids)
            {
                Scan(grid, plot.Edges, ring, walks);
            }

            while (TakeNearest() is { } seen)
            {
                if (
                    !biter.BittenHomes.Contains(seen.Home)
                    && dogs.At(seen.Home, day) is { Infection: not Infection.Rabid } dog
                    && dogs.IsConfined(dog) == seen.AtHome
                    && plot.Edges.Contains(ground.HomePatches[seen.Home])
                )
                {
                    return (dog, seen.Patch);
                }
            }

            if (ring.Radius == sight)
            {
                return null;
            }

            ring = new(ring.Centre, Math.Min(sight, 2 * ring.Radius), (long)ring.Radius * ring.Radius);
        }
    }

    // Where the programme may have confined a dog, both of its possible places are noted. A dog that lives within other
    // edges gets a wrong place here, but is never chosen.
    private void Scan(HomeGrid grid, Box edges, in Ring ring, in Walks walks)
    {
        var mayBeAway = grid.Roaming != Roaming.Confined;
        var mayBeAtHome =
            grid.Roaming == Roaming.Confined
            || plan.Programme.Adoption
            || (plan.Programme.NewlyConfined > 0 && grid.Roaming == Roaming.FreeRoaming);
        var cells = grid.CellsNear(ring.Centre, ring.Radius);
        for (var row = cells.Bottom; row < cells.Top; row++)
        {
            var (start, end) = grid.HomesIn(cells, row);
            Looks += end - start + 1;
            for (var first = start; first < end; first += Walks.DogsAtOnce)
            {
                var patches = ground.HomePatches.AsSpan(first, Walks.DogsAtOnce);
                var homes = Vector512.Create<int>(MemoryMarshal.Cast<Patch, int>(patches));
                if (mayBeAway)
                {
                    Note(walks.Of(first, homes, grid.Roaming, grid.Range, edges), first, end, ring, atHome: false);
                }

                if (mayBeAtHome)
                {
                    Note(homes, first, end, ring, atHome: true);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(Vector512<int> places, int first, int end, in Ring ring, bool atHome)
    {
        // A dog is in the square around the ring if both of its lanes are near.
        var offsets = Vector512.Abs(places - Walks.Repeat(ring.Centre.X, ring.Centre.Y));
        var near = (int)Vector512.LessThanOrEqual(offsets, Vector512.Create(ring.Radius)).ExtractMostSignificantBits();
        for (
            near &= (near >> 1) & 0x5555 & ((1 << (2 * Math.Min(end - first, Walks.DogsAtOnce))) - 1);
            near != 0;
            near &= near - 1
        )
        {
            var lane = BitOperations.TrailingZeroCount(near);
            var patch = new Patch(places[lane], places[lane + 1]);
            if (
                ring.Centre.SquaredDistanceTo(patch) is var distance
                && distance <= (long)ring.Radius * ring.Radius
                && distance > ring.Searched
            )
            {
                sightings.Add(new(distance, first + (lane / 2), patch, atHome));
            }
        }
    }

    private Sighting? TakeNearest()
    {
        var all = CollectionsMarshal.AsSpan(sightings);
        if (all.IsEmpty)
        {
            return null;
        }

        var best = 0;
        for (var i = 1; i < all.Length; i++)
        {
            if (
                all[i].Distance < all[best].Distance
                || (all[i].Distance == all[best].Distance && all[i].Home < all[best].Home)
            )
            {
                best = i;
            }
        }

        var nearest = all[best];
        all[best] = all[^1];
        sightings.RemoveAt(all.Length - 1);
        return nearest;
    }

    /// <param name="Searched">The squared distance up to which earlier looks found nothing.</param>
    private readonly record struct Ring(Patch Centre, int Radius, long Searched);

    private readonly record struct Sighting(long Distance, int Home, Patch Patch, bool AtHome);
}
