using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Finds the dog that a rabid dog bites. A position is quicker to compute than whether a dog is alive, so it sorts by
/// distance first.
/// </summary>
internal sealed class NearestDog(RunPlan plan, Dogs dogs)
{
    private readonly Landscape landscape = plan.Landscape;
    private readonly List<NearbyDog> nearbyDogs = [];

    /// <summary>How many positions have been worked out: the measure of a run's work.</summary>
    public long PositionsComputed { get; private set; }

    /// <summary>
    /// The nearest dog in sight that is not rabid and that the biter has not bitten yet. Of two as near, the one with
    /// the lower home.
    /// </summary>
    public (Dog Dog, Patch Patch)? Find(InfectedDog biter, int sight, int day, in DailyPositions positions)
    {
        var zone = landscape.Zones[biter.Place.Zone];

        // A circle whose radius is the spacing holds π dogs on average, so the first search mostly succeeds.
        var ring = new Ring(biter.Patch, Math.Min(sight, (int)zone.Spacing + 1), -1);
        while (true)
        {
            nearbyDogs.Clear();
            foreach (var grid in landscape.Grids)
            {
                Scan(grid, zone.Edges, ring, positions);
            }

            while (TakeNearest() is { } seen)
            {
                if (
                    !biter.BittenHomes.Contains(seen.Home)
                    && dogs.At(seen.Home, day) is { Infection: not Infection.Rabid } dog
                    && dogs.IsConfined(dog) == seen.AtHome
                    && zone.Edges.Contains(landscape.HomePatches[seen.Home])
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

    // Where the programme may have confined a dog, both of its possible places are added. A dog that lives within other
    // edges gets a wrong place here, but is never chosen.
    private void Scan(HomeGrid grid, GridRectangle edges, in Ring ring, in DailyPositions positions)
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
            PositionsComputed += end - start + 1;
            for (var first = start; first < end; first += DailyPositions.DogsAtOnce)
            {
                var patches = landscape.HomePatches.AsSpan(first, DailyPositions.DogsAtOnce);
                var homes = Vector512.Create<int>(MemoryMarshal.Cast<Patch, int>(patches));
                if (mayBeAway)
                {
                    AddNearby(
                        positions.Of(first, homes, grid.Roaming, grid.Range, edges),
                        first,
                        end,
                        ring,
                        atHome: false
                    );
                }

                if (mayBeAtHome)
                {
                    AddNearby(homes, first, end, ring, atHome: true);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNearby(Vector512<int> places, int first, int end, in Ring ring, bool atHome)
    {
        // A dog is in the square around the ring if both its x and its y are near. The mask 0x5555 keeps one bit for
        // each dog, and the last mask drops the homes beyond the end.
        var offsets = Vector512.Abs(places - DailyPositions.Repeat(ring.Centre.X, ring.Centre.Y));
        var near = (int)Vector512.LessThanOrEqual(offsets, Vector512.Create(ring.Radius)).ExtractMostSignificantBits();
        for (
            near &= (near >> 1) & 0x5555 & ((1 << (2 * Math.Min(end - first, DailyPositions.DogsAtOnce))) - 1);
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
                nearbyDogs.Add(new(distance, first + (lane / 2), patch, atHome));
            }
        }
    }

    private NearbyDog? TakeNearest()
    {
        var all = CollectionsMarshal.AsSpan(nearbyDogs);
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
        nearbyDogs.RemoveAt(all.Length - 1);
        return nearest;
    }

    /// <param name="Searched">The squared distance up to which earlier searches found nothing.</param>
    private readonly record struct Ring(Patch Centre, int Radius, long Searched);

    private readonly record struct NearbyDog(long Distance, int Home, Patch Patch, bool AtHome);
}
