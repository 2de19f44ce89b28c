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
    private readonly List<Row> rows = [];
    private (Case Biter, int Sight)? aim;

    /// <summary>How many positions have been worked out: the measure of a run's work.</summary>
    public long Looks { get; private set; }

    /// <summary>
    /// A rabid dog will soon look around from about there. Fetches the cells' entries, which <see cref="Aim"/> needs.
    /// </summary>
    public void Expect(Case biter, Patch near, int sight)
    {
        var radius = FirstRadius(biter, sight);
        foreach (var grid in ground.Grids)
        {
            grid.Expect(grid.CellsNear(near, radius));
        }
    }

    /// <summary>Sets up the next <see cref="Find"/>, and fetches its homes. Dogs may change in between.</summary>
    public void Aim(Case biter, int sight)
    {
        aim = (biter, sight);
        FindRows(biter.Patch, FirstRadius(biter, sight));
    }

    /// <summary>
    /// The nearest dog in sight that is not rabid and that the biter has not bitten yet. Of two as near, the one with
    /// the lower home.
    /// </summary>
    public (Dog Dog, Patch Patch)? Find(int day, in Walks walks)
    {
        var (biter, sight) = aim ?? throw new InvalidOperationException("No rabid dog is looking.");
        var edges = ground.Plots[biter.Place.Plot].Edges;
        for (var ring = new Ring(biter.Patch, FirstRadius(biter, sight), -1); ; FindRows(ring.Centre, ring.Radius))
        {
            sightings.Clear();
            Scan(edges, ring, walks);
            while (TakeNearest() is { } seen)
            {
                if (
                    !biter.HasBitten(seen.Home)
                    && dogs.At(seen.Home, day) is { Infection: not Infection.Rabid } dog
                    && dogs.IsConfined(dog) == seen.AtHome
                    && edges.Contains(ground.Homes.Places.PatchOf(seen.Home))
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

    // A circle whose radius is the spacing holds π dogs on average, so the first look mostly succeeds.
    private int FirstRadius(Case biter, int sight) => Math.Min(sight, (int)ground.Plots[biter.Place.Plot].Spacing + 1);

    private void FindRows(Patch from, int radius)
    {
        rows.Clear();
        foreach (var grid in ground.Grids)
        {
            var cells = grid.CellsNear(from, radius);
            for (var row = cells.Bottom; row < cells.Top; row++)
            {
                var (first, end) = grid.HomesIn(cells, row);
                rows.Add(new(first, end, grid.Roaming, grid.Range));
            }
        }

        // On a large ground every row is a wait for memory. Asking for them close together lets those waits overlap.
        var places = ground.Homes.Places;
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            places.Expect(row.First, row.End);
        }
    }

    // Where the programme may have confined a dog, both of its possible places are noted. A dog that lives within other
    // edges gets a wrong place here, but is never chosen.
    private void Scan(Box edges, in Ring ring, in Walks walks)
    {
        var places = ground.Homes.Places;
        var adopting = plan.Programme.Adoption;
        var confining = plan.Programme.NewlyConfined > 0;
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            Looks += row.End - row.First + 1;
            for (var first = row.First; first < row.End; first += Walks.DogsAtOnce)
            {
                var homes = places.PatchesFrom(first);
                if (row.Roaming != Roaming.Confined)
                {
                    Note(walks.Of(first, homes, row.Roaming, row.Range, edges), first, row.End, ring, atHome: false);
                }

                if (row.Roaming == Roaming.Confined || adopting || (confining && row.Roaming == Roaming.FreeRoaming))
                {
                    Note(homes, first, row.End, ring, atHome: true);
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
                dogs.Expect(first + (lane / 2));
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

    private readonly record struct Row(int First, int End, Roaming Roaming, int Range);

    private readonly record struct Sighting(long Distance, int Home, Patch Patch, bool AtHome);
}
