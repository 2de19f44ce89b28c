using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>Every home, indexed by place. It never changes, so all runs and threads share one.</summary>
internal sealed class Ground
{
    public Ground(IReadOnlyList<Plot> plots, Keeping keeping, Seed seed)
    {
        Plots = [.. plots];
        Keeping = keeping;
        var extent = Box.Enclosing(plots.Select(plot => plot.Edges));
        var spacing = TypicalSpacing(plots);
        var drawn = Draw(seed.Stream());
        var sorted = new Home[drawn.Length];
        var grids = new List<HomeGrid>();
        foreach (var roaming in Enum.GetValues<Roaming>())
        {
            grids.Add(
                new(drawn, roaming, keeping.RangeOf(roaming), extent, spacing, sorted, grids.Sum(grid => grid.Count))
            );
        }

        Grids = [.. grids.Where(grid => grid.Count > 0)];
        Homes = sorted;
        HomePatches = [.. sorted.Select(home => home.Patch), .. new Patch[Walks.DogsAtOnce]];
        HomesByPlot = [.. Plots.Select(plot => new List<int>(plot.Homes))];
        for (var home = 0; home < sorted.Length; home++)
        {
            HomesByPlot[sorted[home].Plot].Add(home);
        }

        Neighbourhoods = new(sorted, extent);
    }

    public Plot[] Plots { get; }

    /// <summary>A home's number is its index here.</summary>
    public Home[] Homes { get; }

    /// <summary>The patch of each home, to be read as vectors. Spare ones at the end fill the last vector.</summary>
    public Patch[] HomePatches { get; }

    /// <summary>The numbers of each plot's homes.</summary>
    public List<int>[] HomesByPlot { get; }

    public Keeping Keeping { get; }

    public HomeGrid[] Grids { get; }

    public Neighbourhoods Neighbourhoods { get; }

    /// <summary>The spacing at the density that the average dog lives in.</summary>
    public static double TypicalSpacing(IReadOnlyList<Plot> plots) =>
        Math.Sqrt(plots.Sum(plot => plot.Homes) / plots.Sum(plot => plot.Homes / (plot.Spacing * plot.Spacing)));

    private Home[] Draw(RandomStream random)
    {
        var homes = new Home[Plots.Sum(plot => plot.Homes)];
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
