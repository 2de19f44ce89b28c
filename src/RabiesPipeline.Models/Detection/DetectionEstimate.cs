using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Detection;

/// <summary>Totals over the months in which cases, graded bites and deaths were all reported.</summary>
internal sealed record DetectionEvidence(int Cases, int HighRisk, int UnknownRisk, int Deaths);

/// <summary>
/// The share of rabid dogs that are reported, by the decision tree of Swedberg and others (2023),
/// doi:10.20517/ohir.2023.02. Each figure is a median with its 95% range.
/// </summary>
/// <param name="BitesPerDog">
/// Set by the site or taken from the field, since one estimated from cases is circular.
/// </param>
internal sealed record DetectionEstimate(
    DetectionEvidence Evidence,
    Interval Share,
    Interval RabidDogs,
    double BitesPerDog
)
{
    private const int Draws = 10_000;
    private const int MostMonths = 60;
    private const int FewestMonths = 12;

    // With fewer people exposed, one death more or less would change the answer by a third.
    private const int FewestExposed = 20;

    // The chance that a death is recorded, and the size of the negative binomial of a dog's bites, as in the study.
    private const double DeathsRecorded = 0.9;
    private const double BiteSize = 0.7055;

    public Month First { get; init; }

    public int Months { get; init; }

    public static Outcome<DetectionEstimate> Of(SiteData data, PeopleSettings settings, Seed seed)
    {
        var months = data
            .Humans.Where(month =>
                month is { Bites.HighRisk: not null, Deaths: not null }
                && data.Month - month.Month < MostMonths
                && data.Cases[month.Month] is not null
                && data.IncompleteIn(month.Month) is null
            )
            .ToList();
        if (months.Count < FewestMonths)
        {
            return new Notice("detection.needsRecords").WithCount("months", FewestMonths);
        }

        var evidence = new DetectionEvidence(
            months.Sum(month => data.Cases[month.Month]!.Value),
            months.Sum(month => month.Bites!.HighRisk!.Value),
            months.Sum(month => month.Bites!.UnknownRisk!.Value),
            months.Sum(month => month.Deaths!.Value)
        );
        var risk = settings.UntreatedDeathRisk ?? PeopleAssumptions.UntreatedDeathRisk;
        if (2 * evidence.UnknownRisk > months.Sum(month => month.Exposures))
        {
            return new Notice("detection.mostUngraded");
        }

        return evidence.HighRisk + (evidence.Deaths / risk) < FewestExposed
            ? new Notice("detection.tooFew")
            : From(evidence, settings.ExposuresPerRabidDog ?? PeopleAssumptions.ExposuresPerRabidDog, risk, seed) with
            {
                First = months[0].Month,
                Months = months.Count,
            };
    }

    public static DetectionEstimate From(
        DetectionEvidence seen,
        double bitesPerDog,
        double untreatedDeathRisk,
        Seed seed
    )
    {
        var random = seed.Stream();
        var dogs = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            var missed =
                seen.Deaths == 0 ? 0 : random.NegativeBinomial(seen.Deaths * ((1 / DeathsRecorded) - 1), seen.Deaths);
            var exposed =
                ((seen.Deaths + missed) / untreatedDeathRisk) + seen.HighRisk + (seen.UnknownRisk * random.Uniform());

            // The dogs that it takes to bite E people have the mean E/m and the variance Eσ²/m³, with σ² = m + m²/k.
            var shape = exposed / (1 + (bitesPerDog / BiteSize));
            dogs[draw] = Math.Max(Math.Max(1, seen.Cases), random.Gamma(shape, shape * bitesPerDog / exposed));
        }

        return new(
            seen,
            Interval.OfDraws(dogs.Select(all => seen.Cases / all), HumanRates.Level),
            Interval.OfDraws(dogs, HumanRates.Level),
            bitesPerDog
        );
    }
}
