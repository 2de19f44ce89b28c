using System.Numerics;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Groups of about a thousand nearby homes, cut from a Z-order curve over the landscape, in which news of a case
/// spreads.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly GridRectangle extent;
    private readonly int shift;
    private readonly int[] byCell;

    public Neighbourhoods(DogHome[] homes, GridRectangle extent)
    {
        this.extent = extent;
        var levels = Math.Min(10, BitOperations.Log2((uint)homes.Length) / 2);
        shift = Math.Max(0, BitOperations.Log2((uint)Math.Max(extent.Width, extent.Height)) + 1 - levels);
        var cells = new int[1 << (2 * levels)];
        foreach (var home in homes)
        {
            cells[CellOf(home.Patch)]++;
        }

        Homes = new int[
            Math.Max(1, (homes.Length + (AgentParameters.NeighbourhoodHomes / 2)) / AgentParameters.NeighbourhoodHomes)
        ];
        for (int cell = 0, passed = 0; cell < cells.Length; cell++)
        {
            var inCell = cells[cell];
            cells[cell] = Math.Min(Homes.Length - 1, (int)((long)passed * Homes.Length / homes.Length));
            Homes[cells[cell]] += inCell;
            passed += inCell;
        }

        byCell = cells;
    }

    /// <summary>How many homes each has.</summary>
    public int[] Homes { get; }

    public int Of(Patch patch) => byCell[CellOf(patch)];

    // Puts a zero bit before each of 16 bits.
    private static int Spread(int bits)
    {
        bits = (bits | (bits << 8)) & 0x00FF00FF;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F;
        bits = (bits | (bits << 2)) & 0x33333333;
        return (bits | (bits << 1)) & 0x55555555;
    }

    private int CellOf(Patch patch) =>
        Spread((patch.X - extent.Left) >> shift) | (Spread((patch.Y - extent.Bottom) >> shift) << 1);
}
