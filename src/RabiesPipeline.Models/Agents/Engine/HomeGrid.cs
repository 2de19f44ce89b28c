using System.Runtime.CompilerServices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The homes of one kind of dog, sorted into square cells row by row, so that those along a row of cells have
/// consecutive numbers. Each kind has its own grid, or the wide range of a few strays would widen the search for every
/// dog.
/// </summary>
internal sealed class HomeGrid
{
    private readonly GridRectangle extent;

    // A cell is 2^shift patches wide.
    private readonly int shift;

    // One more than there are cells in a row: the last holds the row's end.
    private readonly int columns;
    private readonly int[] firstInCell;

    /// <summary>
    /// Copies the homes of its kind from <paramref name="drawn"/> into <paramref name="sorted"/>, from
    /// <paramref name="first"/> on.
    /// </summary>
    public HomeGrid(
        DogHome[] drawn,
        Roaming roaming,
        int range,
        GridRectangle extent,
        double spacing,
        DogHome[] sorted,
        int first
    )
    {
        Roaming = roaming;
        Range = range;
        this.extent = extent;
        Count = drawn.Count(home => home.Roaming == roaming);

        // A few homes to a cell, so that a row of a search about fills a vector, but never many more cells than homes,
        // however empty the map.
        var side = spacing * Math.Sqrt(2 * drawn.Length / (Count + 1.0));
        shift = (int)Math.Clamp(Math.Round(Math.Log2(side)), 0, 30);
        while ((((long)extent.Width >> shift) + 1) * ((extent.Height >> shift) + 1) > (8L * Count) + 64)
        {
            shift++;
        }

        columns = (extent.Width >> shift) + 2;
        firstInCell = new int[columns * ((extent.Height >> shift) + 1)];
        Sort(drawn, sorted, first);
    }

    public Roaming Roaming { get; }

    /// <summary>How many patches from home its dogs go.</summary>
    public int Range { get; }

    public int Count { get; }

    /// <summary>
    /// The cells, as a rectangle of columns and rows, that hold every home whose dog can come within so many patches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GridRectangle CellsNear(Patch patch, int distance)
    {
        var near = extent.Around(patch, distance + Range);
        var left = (near.Left - extent.Left) >> shift;
        var bottom = (near.Bottom - extent.Bottom) >> shift;
        return new(
            left,
            bottom,
            ((near.Right - 1 - extent.Left) >> shift) - left + 1,
            ((near.Top - 1 - extent.Bottom) >> shift) - bottom + 1
        );
    }

    /// <summary>
    /// The homes in one row of a rectangle of cells: from the first up to, but not including, the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) HomesIn(GridRectangle cells, int row) =>
        (firstInCell[Cell(cells.Left, row)], firstInCell[Cell(cells.Right, row)]);

    private int Cell(int column, int row) => (row * columns) + column;

    private int CellOf(Patch patch) => Cell((patch.X - extent.Left) >> shift, (patch.Y - extent.Bottom) >> shift);

    // A counting sort: each cell's entry is first made its end, then counted down to its start.
    private void Sort(DogHome[] drawn, DogHome[] sorted, int first)
    {
        foreach (var home in drawn)
        {
            if (home.Roaming == Roaming)
            {
                firstInCell[CellOf(home.Patch)]++;
            }
        }

        firstInCell[0] += first;
        for (var cell = 1; cell < firstInCell.Length; cell++)
        {
            firstInCell[cell] += firstInCell[cell - 1];
        }

        foreach (var home in drawn)
        {
            if (home.Roaming == Roaming)
            {
                sorted[--firstInCell[CellOf(home.Patch)]] = home;
            }
        }
    }
}
