using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// Makes a run's cases out of those that are over. New ones would crowd the homes out of the cache, and keep the
/// collector busy.
/// </summary>
internal sealed class Cases
{
    private readonly Stack<Case> spare = [];
    private readonly List<Case> endedToday = [];

    // A list is lent only for the illness, so a few serve all cases and stay in the cache.
    private readonly Stack<List<int>> spareLists = [];

    public Case Begin(Dog dog, Home place, Seed seed, bool imported, double weight)
    {
        if (spare.TryPop(out var old))
        {
            old.Random.Restart(seed);
        }

        return (old ?? new(seed.Stream())).Become(dog, place, seed, imported, weight);
    }

    public void FallIll(Case ill) => ill.Bitten = spareLists.TryPop(out var list) ? list : [];

    /// <summary>It stays as it is until the day is over, since its last attacks are still to be played out.</summary>
    public void End(Case dead) => endedToday.Add(dead);

    public void EndDay()
    {
        foreach (var dead in endedToday)
        {
            if (dead.Bitten is { } list)
            {
                list.Clear();
                spareLists.Push(list);
            }

            spare.Push(dead);
        }

        endedToday.Clear();
    }
}
