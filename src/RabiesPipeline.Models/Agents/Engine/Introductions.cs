using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The infections that no simulated bite caused: those at the start, and imported ones. Each is a new dog that takes
/// over a home.
/// </summary>
internal sealed class Introductions(RunPlan plan, Dogs dogs, CountedPopulation? population, Seed seed)
{
    private readonly double[] importZones = Cumulate(plan.ImportWeights, plan.Landscape);
    private int imports;

    /// <summary>When the next imported dog arrives, in days. Infinite if none ever does.</summary>
    public double NextImport { get; private set; } = seed.For(0).For(0).Exponential() / plan.ImportsPerDay;

    public List<InfectedDog> AtStart(int count, double weight)
    {
        var zones = Cumulate(plan.StartWeights, plan.Landscape);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => Place(seed.For(1).For(i), zones, -1, imported: false, weight))
                .OfType<InfectedDog>(),
        ];
    }

    /// <summary>Brings in the dog that is due. Null if its zone has no dog left that is not infected.</summary>
    public InfectedDog? Import(int day, double weight)
    {
        NextImport += weight * seed.For(0).For(++imports).Exponential() / plan.ImportsPerDay;
        return Place(seed.For(2).For(imports), importZones, day, imported: true, weight);
    }

    private static double[] Cumulate(IReadOnlyList<double>? weights, Landscape landscape)
    {
        var sums = new double[landscape.Zones.Length];
        for (var (zone, sum) = (0, 0.0); zone < sums.Length; zone++)
        {
            sums[zone] = sum += weights?[zone] ?? landscape.Zones[zone].Homes;
        }

        return sums;
    }

    private InfectedDog? Place(Seed key, double[] zones, int day, bool imported, double weight)
    {
        var random = key.Stream();
        var found = Array.BinarySearch(zones, random.Uniform() * zones[^1]);
        var zone = found < 0 ? ~found : found;
        var homes = plan.Landscape.HomesByZone[zone];
        for (var tries = 0; tries < 10 * homes.Count; tries++)
        {
            // At the start the infected are among the dogs that were counted, so they need a home that has one.
            var home = homes[random.Below(homes.Count)];
            if (dogs.At(home, day) is { } resident ? resident.Infection == Infection.None : imported)
            {
                var dog = new Dog(home, day, Infection.Exposed);
                dogs.Put(dog);
                population?.Enter(home);
                return new(dog, plan.Landscape.Homes[home], key.For(-1), imported, weight);
            }
        }

        return null;
    }
}
