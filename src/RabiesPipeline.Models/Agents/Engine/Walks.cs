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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Patch Of(int number, in Home home)
    {
        if (home.Roaming != Roaming.Stray)
        {
            return home.Range.Pick(today.For(number).Value);
        }

        var (from, to) = (home.Range.Pick(legStart.For(number).Value), home.Range.Pick(legEnd.For(number).Value));
        return new(from.X + ((to.X - from.X) * daysWalked / LegDays), from.Y + ((to.Y - from.Y) * daysWalked / LegDays));
    }
}
