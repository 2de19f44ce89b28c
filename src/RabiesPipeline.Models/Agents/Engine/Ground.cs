using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>Every home, indexed by place. It never changes, so all runs and threads share one.</summary>
internal sealed class Ground
{
    private readonly int[][] homesByPlot;

    public Ground(IReadOnlyList<Plot> plots, Keeping keeping, Seed seed)
    {
        (Plots, Keeping) = ([.. plots], keeping);
        Homes = new Home[plots.Sum(plot => plot.Homes)];
        var extent = Box.Enclosing(plots.Select(plot => plot.Edges));
        var spacing = TypicalSpacing(plots);
        var drawn = Draw(seed.Stream());
        var grids = new List<HomeGrid>();
        foreach (var roaming in Enum.GetValues<Roaming>())
        {
            grids.Add(new(drawn, roaming, keeping.RangeOf(roaming), extent, spacing, Homes, grids.Sum(grid => grid.Count)));
        }

        Grids = [.. grids.Where(grid => grid.Count > 0)];
        Neighbourhoods = new(Homes, extent);
        homesByPlot = [.. plots.Select(plot => new int[plot.Homes])];
        Patches = new Patch[Homes.Length + Walks.DogsAtOnce];
        var filled = new int[plots.Count];
        for (var home = 0; home < Homes.Length; home++)
        {
            var plot = Homes[home].Plot;
            homesByPlot[plot][filled[plot]++] = home;
            Patches[home] = Homes[home].Patch;
        }
    }

    public Plot[] Plots { get; }

    /// <summary>A home's position here is its number everywhere else.</summary>
    public Home[] Homes { get; }

    /// <summary>The homes' patches alone, to be read as vectors. A few spare ones at the end let the last vector be whole.</summary>
    public Patch[] Patches { get; }

    public Keeping Keeping { get; }

    public HomeGrid[] Grids { get; }

    public Neighbourhoods Neighbourhoods { get; }

    /// <summary>The spacing at the density that the average dog lives in.</summary>
    public static double TypicalSpacing(IReadOnlyList<Plot> plots) =>
        Math.Sqrt(plots.Sum(plot => plot.Homes) / plots.Sum(plot => plot.Homes / (plot.Spacing * plot.Spacing)));

    public ReadOnlySpan<int> HomesOf(int plot) => homesByPlot[plot];

    private Home[] Draw(RandomStream random)
    {
        var homes = new Home[Homes.Length];
        for (int plot = 0, next = 0; plot < Plots.Length; plot++)
        {
            for (var i = 0; i < Plots[plot].Homes; i++)
            {
                homes[next++] = new(Plots[plot].PlaceHome(random), plot, Keeping.Draw(random));
            }
        }

        return homes;
    }
}
