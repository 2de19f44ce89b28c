using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The patch and the plot of every home, in 8 bytes: each coordinate is shifted up to make room for half of the plot's
/// number. A search has then already fetched the plot of the dog that it finds. In a table of its own, that is a wait
/// for memory at every bite.
/// </summary>
internal readonly struct HomePlaces
{
    // A few spare ones at the end let the last vector be whole.
    private readonly Patch[] packed;
    private readonly int shift;

    // Only for a ground whose coordinates leave no room, such as one with over 65,536 plots that reaches 4,200 km from
    // the origin.
    private readonly int[]? plotsApart;

    public HomePlaces(Home[] homes, int plots)
    {
        // v ^ (v >> 31) clears the leading bits that only repeat the sign.
        var bitsInUse = 0;
        foreach (var home in homes)
        {
            bitsInUse |= (home.Patch.X ^ (home.Patch.X >> 31)) | (home.Patch.Y ^ (home.Patch.Y >> 31));
        }

        var halfOfPlot = (33 - BitOperations.LeadingZeroCount((uint)plots - 1)) / 2;
        var fits = halfOfPlot < BitOperations.LeadingZeroCount((uint)bitsInUse);
        (shift, plotsApart) = fits ? (halfOfPlot, null) : (0, Array.ConvertAll(homes, home => home.Plot));
        packed = new Patch[homes.Length + Walks.DogsAtOnce];
        for (var i = 0; i < homes.Length; i++)
        {
            var patch = homes[i].Patch;
            var plot = homes[i].Plot;
            packed[i] = new((patch.X << shift) | ((plot >> shift) & Mask), (patch.Y << shift) | (plot & Mask));
        }
    }

    public int Length => packed.Length - Walks.DogsAtOnce;

    private int Mask => (1 << shift) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Patch PatchOf(int home) => new(packed[home].X >> shift, packed[home].Y >> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlotOf(int home) => plotsApart?[home] ?? (((packed[home].X & Mask) << shift) | (packed[home].Y & Mask));

    /// <summary>The patches of eight homes, as x, y, x, y... Those beyond the last home mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<int> PatchesFrom(int first) =>
        Vector512.Create<int>(MemoryMarshal.Cast<Patch, int>(packed.AsSpan(first, Walks.DogsAtOnce))) >> shift;

    /// <summary>A row of homes will be searched soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int first, int end)
    {
        // Both ends of the row's first vector, and the end of its last. Few rows have more than two.
        Prefetch.Item(ref packed[first]);
        Prefetch.Item(ref packed[first + Walks.DogsAtOnce - 1]);
        Prefetch.Item(ref packed[first + (Math.Max(0, end - first - 1) | (Walks.DogsAtOnce - 1))]);
    }
}
