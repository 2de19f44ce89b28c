using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// One infection, from the bite to the dog's death. Its seed comes from the case that caused it, so a chain of
/// transmission is the same in every scenario until something breaks it. Times are in days, with their fractions.
/// </summary>
/// <param name="weight">
/// How many infections it stands for: 1, except in an outbreak beyond <see cref="RunPlan.MostFollowed"/>.
/// </param>
internal sealed class InfectedDog(Dog dog, DogHome place, Seed seed, bool imported, double weight)
{
    /// <summary>The number of its home.</summary>
    public int Home { get; } = dog.Home;

    public DogHome Place { get; } = place;

    public int Born { get; } = dog.Born;

    public Seed Seed { get; } = seed;

    /// <summary>The stream of its seed.</summary>
    public RandomStream Random { get; } = seed.Stream();

    /// <summary>It is an imported case, or descends from one.</summary>
    public bool Imported { get; } = imported;

    public double Weight { get; } = weight;

    /// <summary>The weight of each dog that it infects.</summary>
    public double OffspringWeight { get; set; }

    public double Onset { get; set; }

    public double Death { get; set; }

    /// <summary>The mean time between its bites.</summary>
    public double BiteGap { get; set; }

    public double NextBite { get; set; }

    /// <summary>How often it has tried to bite.</summary>
    public int Attempts { get; set; }

    /// <summary>Where it is while rabid.</summary>
    public Patch Patch { get; set; }

    /// <summary>The homes of the dogs that it has bitten.</summary>
    public List<int> BittenHomes { get; } = [];
}
