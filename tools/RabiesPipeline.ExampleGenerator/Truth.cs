using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.ExampleGenerator;

/// <summary>
/// The true effects in the synthetic city. Castration, education sessions, the season and a dog's sex have no effect.
/// </summary>
internal static class Truth
{
    /// <summary>The rate ratio of a month's cases for 100 more dogs impounded in the month before.</summary>
    public const double PerHundredImpounded = 0.70;

    /// <summary>The rate ratio for 100 mm more rain in the month before.</summary>
    public const double PerHundredMillimetres = 1.35;

    /// <summary>The rate ratio for 10 more dogs in 100 immune at the end of the month before.</summary>
    public const double PerTenthImmune = 0.82;

    /// <summary>θ: the effect of last month's Pearson residual on this month's log rate.</summary>
    public const double SerialTerm = 0.2;

    /// <summary>The odds ratio of a positive test for an owned dog.</summary>
    public const double OwnedOdds = 0.4;

    public const double VaccinatedOdds = 0.2;
    public const double ReportedShare = 0.25;
    public const double ImmunityDays = 1095;
    public const double LifeDays = 1100;
    public const double SurvivalDays = 3;
    public const double DogsBitten = 2.45;

    /// <summary>
    /// The first seed whose city shows every true effect and no other. Chance hides or adds one in most of them.
    /// </summary>
    public static Seed Seed { get; } = new(4);

    public static Month First { get; } = new(2018, 1);

    public static Month Last { get; } = new(2025, 12);

    public static IEnumerable<Month> Months => Month.Range(First, Last);

    /// <summary>The day on which the files were exported. What was reported later is not in them.</summary>
    public static DateOnly Exported => Last.LastDay.AddDays(5);
}
