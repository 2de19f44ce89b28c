using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Where dogs that are at large spend one day, as a function of the seed. A free-roaming dog sets out from home to any
/// patch of its range. A stray does not come back: each week it picks a patch of its range and walks there from where
/// it is. A vector holds the patches of eight dogs, as x, y, x, y... The sums are whole numbers, so every processor
/// gives the same.
/// </summary>
internal readonly struct DailyPositions(Seed seed, int day)
{
    public const int DogsAtOnce = 8;

    /// <summary>A range's width must fit in 16 bits.</summary>
    public const int WidestRange = 30_000;

    private readonly uint today = (uint)seed.For(-1L - day).Value;
    private readonly uint walkStart = (uint)seed.For(day / AgentParameters.StrayWalkDays).Value;
    private readonly uint walkEnd = (uint)seed.For((day / AgentParameters.StrayWalkDays) + 1).Value;

    // In 256ths of a stray's walk.
    private readonly int walked = 256 * (day % AgentParameters.StrayWalkDays) / AgentParameters.StrayWalkDays;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Repeat(int x, int y) => Vector512.Create((uint)x | ((long)y << 32)).AsInt32();

    public Patch Of(int home, DogHome place, Landscape landscape)
    {
        var patch = place.Patch;
        var roaming = place.Roaming;
        var places = Of(
            home,
            Repeat(patch.X, patch.Y),
            roaming,
            landscape.RoamingPattern.RangeOf(roaming),
            landscape.Zones[place.Zone].Edges
        );
        return new(places[0], places[1]);
    }

    /// <summary>The dogs of eight homes of one kind, numbered from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<int> Of(int first, Vector512<int> homes, Roaming roaming, int range, GridRectangle edges)
    {
        var corner = Vector512.Max(Repeat(edges.Left, edges.Bottom), homes - Vector512.Create(range));
        var size = Vector512.Min(Repeat(edges.Right, edges.Top), homes + Vector512.Create(range + 1)) - corner;
        if (roaming != Roaming.Stray)
        {
            return corner + Below(size, today, first);
        }

        var from = Below(size, walkStart, first);
        return corner + from + (((Below(size, walkEnd, first) - from) * walked) >> 8);
    }

    // Two rounds of shifting and multiplying (the finaliser of MurmurHash3) make each lane's number random in its top
    // 16 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Below(Vector512<int> size, uint key, int first)
    {
        var bits = Vector512<uint>.Indices + Vector512.Create(key + (2 * (uint)first));
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return (((bits >> 16) * size.AsUInt32()) >> 16).AsInt32();
    }
}
