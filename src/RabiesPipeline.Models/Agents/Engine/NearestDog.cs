using System.Runtime.InteropServices;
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
            foreach (var row in CollectionsMarshal.AsSpan(rows))
            {
                Scan(row, plot.Edges, biter.Patch, radius * radius, searched, walks);
            }

            while (TakeNearest() is { } seen)
            {
                if (!biter.HasBitten(seen.Home) && dogs.At(seen.Home, day) is { Infection: not Infection.Rabid } dog
                    && dogs.IsConfined(dog) == seen.AtHome && ground.Plots[ground.Homes[seen.Home].Plot].Edges == plot.Edges)
                {
                    return (dog, seen.AtHome ? ground.Homes[seen.Home].Patch : walks.Of(seen.Home, ground));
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

        var (homes, sum) = (ground.Homes, 0);
        foreach (var row in CollectionsMarshal.AsSpan(rows))
        {
            sum += homes[Math.Min(row.First, homes.Length - 1)].Plot + homes[Math.Max(row.End - 1, 0)].Plot;
        }

        Volatile.Write(ref fetched, sum);
    }

    // Where the programme may have confined a dog, both of its possible places are noted. A dog that lives within other edges
    // gets a wrong place here, but is never chosen.
    private void Scan(Row row, Box edges, Patch from, long limit, long searched, in Walks walks)
    {
        var atLarge = row.Roaming != Roaming.Confined;
        var atHome = !atLarge || plan.Programme.Adoption || (row.Roaming == Roaming.FreeRoaming && plan.Programme.NewlyConfined > 0);
        var homes = ground.Homes;
        Looks += row.End - row.First + 1;
        for (var home = row.First; atLarge && home < row.End; home++)
        {
            if (from.SquaredDistanceTo(walks.Of(home, row.Roaming, edges.Around(homes[home].Patch, row.Range))) is var distance && distance <= limit && distance > searched)
            {
                sightings.Add(new(distance, home, AtHome: false));
            }
        }

        for (var home = row.First; atHome && home < row.End; home++)
        {
            if (from.SquaredDistanceTo(homes[home].Patch) is var distance && distance <= limit && distance > searched)
            {
                sightings.Add(new(distance, home, AtHome: true));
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

    private readonly record struct Row(int First, int End, Roaming Roaming, int Range);

    private readonly record struct Sighting(long Distance, int Home, bool AtHome);
}
