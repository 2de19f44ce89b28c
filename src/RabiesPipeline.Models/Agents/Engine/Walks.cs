using System.Runtime.CompilerServices;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Where dogs that are at large spend one day, as a function of the seed. A free-roaming dog sets out from home to any patch of its
/// range. A stray does not come back: each week it picks a patch of its range and walks there from where it is.
/// </summary>
internal readonly struct Walks(Seed seed, int day)
{
    public const int LegDays = 7;

    private readonly Seed today = seed.For(-1L - day);
    private readonly Seed legStart = seed.For(day / LegDays);
    private readonly Seed legEnd = seed.For((day / LegDays) + 1);
    private readonly int daysWalked = day % LegDays;

    public Patch Of(int home, Ground ground) => Of(home, ground.Homes[home].Roaming, ground.RangeOf(ground.Homes[home]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Patch Of(int home, Roaming roaming, Box range)
    {
        if (roaming != Roaming.Stray)
        {
            return range.Pick(today.For(home).Value);
        }

        var (from, to) = (range.Pick(legStart.For(home).Value), range.Pick(legEnd.For(home).Value));
        return new(from.X + ((to.X - from.X) * daysWalked / LegDays), from.Y + ((to.Y - from.Y) * daysWalked / LegDays));
    }
}
