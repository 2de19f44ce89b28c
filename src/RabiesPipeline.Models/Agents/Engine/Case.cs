using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// One infection, from the bite to the dog's death. Its seed comes from the case that caused it, so a chain of transmission
/// unfolds alike in every scenario until something breaks it. Times are in days, with their fractions.
/// </summary>
internal sealed class Case(Dog dog, Seed seed, bool imported, double weight)
{
    private List<int>? bitten;

    public int Home { get; } = dog.Home;

    public int Born { get; } = dog.Born;

    public Seed Seed { get; } = seed;

    public RandomStream Random { get; } = seed.Stream();

    /// <summary>It is an imported case, or descends from one.</summary>
    public bool Imported { get; } = imported;

    /// <summary>How many infections it stands for: 1, except in an outbreak beyond <see cref="RunPlan.MostFollowed"/>.</summary>
    public double Weight { get; } = weight;

    /// <summary>The same for each dog that it infects.</summary>
    public double OffspringWeight { get; set; }

    /// <summary>The next case that falls ill on the same day.</summary>
    public Case? Next { get; set; }

    public double Onset { get; set; }

    public double Death { get; set; }

    /// <summary>The mean time between its bites.</summary>
    public double BiteGap { get; set; }

    public double NextBite { get; set; }

    /// <summary>How often it has set out to bite.</summary>
    public int Attempts { get; set; }

    /// <summary>Where it is while rabid.</summary>
    public Patch Patch { get; set; }

    public bool HasBitten(int home) => bitten is not null && bitten.Contains(home);

    public void Bite(int home) => (bitten ??= []).Add(home);
}
