using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// One infection, from the bite to the dog's death. Its seed comes from the case that caused it, so a chain of
/// transmission unfolds alike in every scenario until something breaks it. Times are in days, with their fractions.
/// </summary>
internal sealed class Case(RandomStream random)
{
    public int Home { get; private set; }

    /// <summary>That home itself, kept here because the ground's copy leaves the cache.</summary>
    public Home Place { get; private set; }

    public int Born { get; private set; }

    public Seed Seed { get; private set; }

    /// <summary>The stream of its seed.</summary>
    public RandomStream Random { get; } = random;

    /// <summary>It is an imported case, or descends from one.</summary>
    public bool Imported { get; private set; }

    /// <summary>
    /// How many infections it stands for: 1, except in an outbreak beyond <see cref="RunPlan.MostFollowed"/>.
    /// </summary>
    public double Weight { get; private set; }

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

    /// <summary>The homes of the dogs that it has bitten. Null until it falls ill.</summary>
    public List<int>? Bitten { get; set; }

    /// <summary>Makes it a new infection. What is not given here is forgotten.</summary>
    public Case Become(Dog dog, Home place, Seed seed, bool imported, double weight)
    {
        Home = dog.Home;
        Born = dog.Born;
        Place = place;
        Seed = seed;
        Imported = imported;
        Weight = weight;
        OffspringWeight = 0;
        Next = null;
        Onset = 0;
        Death = 0;
        BiteGap = 0;
        NextBite = 0;
        Attempts = 0;
        Patch = default;
        Bitten = null;
        return this;
    }

    public bool HasBitten(int home) => Bitten is not null && Bitten.Contains(home);

    public void Bite(int home) => (Bitten ??= []).Add(home);
}
