namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// People who have lately seen rabies tie up their dogs and stop rabid ones sooner. Without this, any chain with R above 1 runs
/// through the whole population, which real dog rabies does not do.
/// </summary>
internal sealed class Wariness(Neighbourhoods neighbourhoods, double halvingIncidence)
{
    /// <summary>The time over which the memory of a case fades by a factor e.</summary>
    public const double MemoryDays = 180;

    private readonly (double Cases, int Day)[] memory = new (double, int)[neighbourhoods.Homes.Length];

    /// <summary>Adds cases that came before the run, as they are remembered on its first day.</summary>
    public void Recall(Patch home, double cases) => memory[neighbourhoods.Of(home)].Cases += cases;

    /// <summary>Notes a new rabid dog, and returns the share of its bites that the earlier cases around its home leave it.</summary>
    public double Notice(Patch home, int day)
    {
        var place = neighbourhoods.Of(home);
        var recent = memory[place].Cases * Math.Exp((memory[place].Day - day) / MemoryDays);
        memory[place] = (recent + 1, day);
        return 1 / (1 + (recent * 365.25 / (MemoryDays * neighbourhoods.Homes[place] * halvingIncidence)));
    }
}
