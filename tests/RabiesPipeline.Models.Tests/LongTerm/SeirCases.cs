using RabiesPipeline.Models.LongTerm;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Tests.LongTerm;

internal static class SeirCases
{
    public static SeirParameters Published { get; } = new(Transmission.Density, 5e5, 1e-6, 0.8, 0.5, 0.08, 6, 1);

    /// <summary>
    /// From the papers' slow rabies to a real site's, with R₀ from 0.1 to 30 and a tenth of them unvaccinated.
    /// </summary>
    public static IEnumerable<SeirParameters> Random(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
            {
                var random = new Seed(8).For(i).Stream();
                var values = new SeirParameters(
                    (Transmission)(i % 2),
                    random.Between(100, 1e7),
                    1,
                    random.Chance(0.1) ? 0 : random.Between(0.01, 5),
                    random.Between(0.01, 3),
                    random.Between(0.05, 1),
                    random.Between(2, 50),
                    random.Between(0.5, 300)
                );
                return values with { TransmissionRate = random.Between(0.1, 30) / values.R0() };
            });

    public static double Between(this RandomStream random, double low, double high) =>
        low * Math.Pow(high / low, random.Uniform());
}
