using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Agents.Engine;

/// <summary>
/// The infections that no simulated bite caused: those at the start, and imported ones. Each is a new dog that takes
/// over a home.
/// </summary>
internal sealed class Introductions(RunPlan plan, Dogs dogs, Headcount? headcount, Seed seed)
{
    private readonly double[] importPlots = Cumulate(plan.ImportWeights, plan.Ground);
    private int imports;

    /// <summary>When the next imported dog arrives, in days. Infinite if none ever does.</summary>
    public double NextImport { get; private set; } = seed.For(0).For(0).Exponential() / plan.ImportsPerDay;

    public List<Case> AtStart(int count, double weight)
    {
        var plots = Cumulate(plan.StartWeights, plan.Ground);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => Place(seed.For(1).For(i), plots, -1, imported: false, weight))
                .OfType<Case>(),
        ];
    }

    /// <summary>Brings in the dog that is due. Null if its plot has no dog left that is not infected.</summary>
    public Case? Import(int day, double weight)
    {
        NextImport += weight * seed.For(0).For(++imports).Exponential() / plan.ImportsPerDay;
        return Place(seed.For(2).For(imports), importPlots, day, imported: true, weight);
    }

    private static double[] Cumulate(IReadOnlyList<double>? weights, Ground ground)
    {
        var sums = new double[ground.Plots.Length];
        for (var (plot, sum) = (0, 0.0); plot < sums.Length; plot++)
        {
            sums[plot] = sum += weights?[plot] ?? ground.Plots[plot].Homes;
        }

        return sums;
    }

    private Case? Place(Seed key, double[] plots, int day, bool imported, double weight)
    {
        var random = key.Stream();
        var found = Array.BinarySearch(plots, random.Uniform() * plots[^1]);
        var plot = found < 0 ? ~found : found;
        var homes = plan.Ground.HomesByPlot[plot];
        for (var tries = 0; tries < 10 * homes.Count; tries++)
        {
            // At the start the infected are among the dogs that were counted, so they need a home that has one.
            var home = homes[random.Below(homes.Count)];
            if (dogs.At(home, day) is { } resident ? resident.Infection == Infection.None : imported)
            {
                var dog = new Dog(home, day, Infection.Exposed);
                dogs.Put(dog);
                headcount?.Enter(home);
                return new(dog, plan.Ground.Homes[home], key.For(-1), imported, weight);
            }
        }

        return null;
    }
}
