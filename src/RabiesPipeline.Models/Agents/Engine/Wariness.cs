namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// People who have lately seen rabies tie up their dogs and stop rabid ones sooner. Without this, any chain with R
/// above 1 runs through the whole population, which real dog rabies does not do.
/// </summary>
internal sealed class Wariness(Neighbourhoods neighbourhoods, double halvingIncidence, double dogsPerHome)
{
    /// <summary>The time over which the memory of a case fades by a factor e.</summary>
    public const double MemoryDays = 180;

    // Each case is held as exp(day / MemoryDays), so that nothing has to be faded as days pass.
    private readonly double[] memory = new double[neighbourhoods.Homes.Length];

    /// <summary>Adds cases that came before the run, as they are remembered on its first day.</summary>
    public void Recall(Patch home, double cases) => memory[neighbourhoods.Of(home)] += cases;

    /// <summary>
    /// Notes a new rabid dog, and returns the share of its bites that the earlier cases around its home leave it.
    /// </summary>
    public double Notice(Patch home, int day, double weight)
    {
        // A case that stands for several is held against as many neighbourhoods, or its own chain would stifle it.
        var place = neighbourhoods.Of(home);
        var span = (int)Math.Clamp(Math.Round(weight / dogsPerHome), 1, memory.Length);
        var first = Math.Min(place / span * span, memory.Length - span);
        var now = Math.Exp(day / MemoryDays);
        var cases = 0.0;
        var homes = 0;
        for (var i = first; i < first + span; i++)
        {
            cases = cases + memory[i];
            homes = homes + neighbourhoods.Homes[i];
        }

        memory[place] += weight * now;
        return 1 / (1 + (cases / now * 365.25 / (MemoryDays * homes * dogsPerHome * halvingIncidence)));
    }
}
