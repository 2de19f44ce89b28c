using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using TestResult = RabiesPipeline.Models.Records.TestResult;

namespace RabiesPipeline.Models.Tests.Drivers.Simulated;

/// <summary>
/// Synthetic sites whose drivers are drawn without regard to their cases, so that every finding is false.
/// </summary>
internal static class NoEffect
{
    public static readonly Month Start = new(2010, 1);

    /// <summary>The kinds of monthly series, from the mildest to the most like an epidemic.</summary>
    public static readonly IReadOnlyList<(string Name, Func<RandomStream, int[]> Draw)> Series =
    [
        ("Poisson", random => Draw(96, () => random.Poisson(4))),
        ("Overdispersed", random => Draw(96, () => random.NegativeBinomial(6, 1.5))),
        ("Short and sparse", random => Draw(48, () => random.NegativeBinomial(1.5, 2))),
        ("Drifting rate", random =>
            [.. Drift(random, 96, 0.8).Select(level => random.Poisson(5 * Math.Exp(0.6 * level)))]
        ),
        ("Chains of transmission", Chains),
    ];

    public static MonthlyCounts Counts(IEnumerable<int> cases) => new(Start, [.. cases.Cast<int?>()]);

    /// <summary>
    /// Four drivers: one without memory, one that drifts, one with a season, and one that is 0 in most months.
    /// </summary>
    public static SiteData WithDrivers(MonthlyCounts cases, RandomStream random) =>
        new()
        {
            Cases = cases,
            Drivers =
            [
                .. Column("noisy", cases.First, cases.Months.Select(_ => (double)random.NegativeBinomial(150, 4))),
                .. Column("drifting", cases.First, Drift(random, cases.Counts.Count, 0.8)),
                .. Column(
                    "seasonal",
                    cases.First,
                    cases.Months.Select(month => random.Gamma(3, 3 / (110 + (70 * double.CosPi(month.Number / 6.0)))))
                ),
                .. Column(
                    "rare",
                    cases.First,
                    cases.Months.Select(_ => random.Chance(0.15) ? random.Gamma(2, 0.01) : 0)
                ),
            ],
        };

    /// <summary>
    /// A dog for each case and about seven negative ones a month, with traits and one of three areas drawn alike for
    /// both.
    /// </summary>
    public static SiteData WithTests(SiteData site, RandomStream random) =>
        site with
        {
            Dogs =
            [
                .. from month in site.Cases.Months
                from result in Enumerable
                    .Repeat(TestResult.Positive, site.Cases[month] ?? 0)
                    .Concat(Enumerable.Repeat(TestResult.Negative, random.Poisson(7)))
                select new CaseRecord
                {
                    Month = month,
                    Result = result,
                    Area = "ABC".Substring(random.Below(3), 1),
                    Sex = random.Chance(0.55) ? Sex.Male : Sex.Female,
                    Owned = random.Chance(0.75),
                    Vaccinated = random.Chance(0.2) ? null : random.Chance(0.4),
                },
            ],
        };

    public static IEnumerable<DriverRecord> Column(string name, Month first, IEnumerable<double> values) =>
        values.Select(
            (value, i) =>
                new DriverRecord
                {
                    Name = name,
                    Month = first + i,
                    Value = value,
                }
        );

    /// <summary>A first-order autoregression with variance 1.</summary>
    public static double[] Drift(RandomStream random, int months, double memory)
    {
        var level = random.Normal();
        return Draw(months, () => level = (memory * level) + (Math.Sqrt(1 - (memory * memory)) * random.Normal()));
    }

    // Each case gives 0.8 more in the next month, with overdispersion, and one case a month is imported.
    private static int[] Chains(RandomStream random)
    {
        var cases = 5;
        return Draw(96, () =>
            cases = (cases == 0 ? 0 : random.NegativeBinomial(0.8 * cases, cases)) + random.Poisson(1)
        );
    }

    private static T[] Draw<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
}
