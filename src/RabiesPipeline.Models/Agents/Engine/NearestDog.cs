using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>Finds the dog that a rabid dog heads for. Positions are cheap and lives are not, so it sorts by distance before it asks who is alive.</summary>
internal sealed class NearestDog(RunPlan plan, Dogs dogs)
{
    private readonly Ground ground = plan.Ground;
    private readonly List<Sighting> sightings = [];
    private readonly List<Row> rows = [];

    // Never read: storing a sum here stops the compiler from dropping the early reads of homes.
    private int fetched;

    /// <summary>How many positions have been worked out: the measure of a run's work.</summary>
    public long Looks { get; private set; }

    /// <summary>The nearest dog in sight that is not rabid and that this one has not bitten yet. Of two as near, the one with the lower home.</summary>
    public (Dog Dog, Patch Patch)? Find(Case biter, int sight, int day, in Walks walks)
    {
        var plot = ground.Plots[ground.Homes[biter.Home].Plot];

        // A circle whose radius is the spacing holds π dogs on average, so the first look mostly succeeds.
        for (long searched = -1, radius = Math.Min(sight, (int)plot.Spacing + 1); ; radius = Math.Min(sight, 2 * radius))
        {
            sightings.Clear();
            FindRows(biter.Patch, (int)radius);
            Scan(plot.Edges, new(biter.Patch, (int)radius, searched), walks);
            while (TakeNearest() is { } seen)
            {
                if (!biter.HasBitten(seen.Home) && dogs.At(seen.Home, day) is { Infection: not Infection.Rabid } dog
                    && dogs.IsConfined(dog) == seen.AtHome && ground.Plots[ground.Homes[seen.Home].Plot].Edges == plot.Edges)
                {
                    return (dog, seen.Patch);
                }
            }

            if (radius == sight)
            {
                return null;
            }

            searched = radius * radius;
        }
    }

    // On a large ground every row is a wait for memory. Asking for all rows before using any lets those waits overlap.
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

        var (patches, sum) = (ground.Patches, 0);
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            sum += patches[row.First].X + patches[row.End].X;
        }

        Volatile.Write(ref fetched, sum);
    }

    // Where the programme may have confined a dog, both of its possible places are noted. A dog that lives within other edges
    // gets a wrong place here, but is never chosen.
    private void Scan(Box edges, in Ring ring, in Walks walks)
    {
        var coordinates = MemoryMarshal.Cast<Patch, int>(ground.Patches.AsSpan());
        var (adopting, confining) = (plan.Programme.Adoption, plan.Programme.NewlyConfined > 0);
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            Looks += row.End - row.First + 1;
            for (var first = row.First; first < row.End; first += Walks.DogsAtOnce)
            {
                var homes = Vector512.Create<int>(coordinates[(2 * first)..]);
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
        for (near &= (near >> 1) & 0x5555 & ((1 << (2 * Math.Min(end - first, Walks.DogsAtOnce))) - 1); near != 0; near &= near - 1)
        {
            var lane = BitOperations.TrailingZeroCount(near);
            var patch = new Patch(places[lane], places[lane + 1]);
            if (ring.Centre.SquaredDistanceTo(patch) is var distance && distance <= (long)ring.Radius * ring.Radius && distance > ring.Searched)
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
            if (all[i].Distance < all[best].Distance || (all[i].Distance == all[best].Distance && all[i].Home < all[best].Home))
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
