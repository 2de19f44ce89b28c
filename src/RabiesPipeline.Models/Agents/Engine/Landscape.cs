using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>Every home, indexed by place. It never changes, so all runs and threads share one.</summary>
internal sealed class Landscape
{
    public Landscape(IReadOnlyList<Zone> zones, RoamingPattern roamingPattern, Seed seed)
    {
        Zones = [.. zones];
        RoamingPattern = roamingPattern;
        var extent = GridRectangle.Enclosing(zones.Select(zone => zone.Edges));
        var spacing = TypicalSpacing(zones);
        var drawn = Draw(seed.Stream());
        var sorted = new DogHome[drawn.Length];
        var grids = new List<HomeGrid>();
        foreach (var roaming in Enum.GetValues<Roaming>())
        {
            grids.Add(
                new(
                    drawn,
                    roaming,
                    roamingPattern.RangeOf(roaming),
                    extent,
                    spacing,
                    sorted,
                    grids.Sum(grid => grid.Count)
                )
            );
        }

        Grids = [.. grids.Where(grid => grid.Count > 0)];
        Homes = sorted;
        HomePatches = new Patch[sorted.Length + DailyPositions.DogsAtOnce];
        HomesByZone = [.. Zones.Select(zone => new List<int>(zone.Homes))];
        for (var home = 0; home < sorted.Length; home++)
        {
            HomePatches[home] = sorted[home].Patch;
            HomesByZone[sorted[home].Zone].Add(home);
        }

        Neighbourhoods = new(sorted, extent);
    }

    public Zone[] Zones { get; }

    /// <summary>A home's number is its index here.</summary>
    public DogHome[] Homes { get; }

    /// <summary>The patch of each home, to be read as vectors. Spare ones at the end fill the last vector.</summary>
    public Patch[] HomePatches { get; }

    /// <summary>The numbers of each zone's homes.</summary>
    public List<int>[] HomesByZone { get; }

    public RoamingPattern RoamingPattern { get; }

    public HomeGrid[] Grids { get; }

    public Neighbourhoods Neighbourhoods { get; }

    /// <summary>The spacing at the density that the average dog lives in.</summary>
    public static double TypicalSpacing(IReadOnlyList<Zone> zones) =>
        Math.Sqrt(zones.Sum(zone => zone.Homes) / zones.Sum(zone => zone.Homes / (zone.Spacing * zone.Spacing)));

    private DogHome[] Draw(RandomStream random)
    {
        var homes = new DogHome[Zones.Sum(zone => zone.Homes)];
        for (int zone = 0, next = 0; zone < Zones.Length; zone++)
        {
            for (var i = 0; i < Zones[zone].Homes; i++)
            {
                homes[next++] = new(Zones[zone].PlaceHome(random), zone, RoamingPattern.Draw(random));
            }
        }

        return homes;
    }
}
