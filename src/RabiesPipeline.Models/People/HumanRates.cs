using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.People;

/// <summary>
/// One draw of the rates. In the terms of <see cref="DogHumanModel"/>, the first is β₁S₁/(m + μ), the second
/// k₁/(m₁ + σ₁ + k₁) and the third, but for the few who die of other causes while incubating, r₁.
/// </summary>
internal readonly record struct HumanDraw(double ExposuresPerRabidDog, double TreatedShare, double UntreatedDeathRisk);

/// <summary>The rates for people: as set, else the defaults updated by the site's own records.</summary>
internal sealed class HumanRates
{
    public const double Level = 0.95;

    private const int SummaryDraws = 2000;

    private readonly HumanEvidence evidence;
    private readonly PeopleSettings settings;

    public HumanRates(HumanEvidence evidence, PeopleSettings settings, Seed seed)
    {
        this.evidence = evidence;
        this.settings = settings;
        var random = seed.Stream();
        var draws = Enumerable.Range(0, SummaryDraws).Select(_ => Draw(random)).ToArray();
        var deathMonths = evidence.TellsOfDeaths ? evidence.DeathMonths : 0;
        var riskIsEstimated =
            settings.TreatedShare < 1
            || (settings.TreatedShare is null && draws.Count(draw => draw.TreatedShare == 0) > SummaryDraws / 2);
        ExposuresPerRabidDog = Summary(
            draws.Select(draw => draw.ExposuresPerRabidDog),
            settings.ExposuresPerRabidDog,
            PeopleAssumptions.ExposuresPerRabidDog,
            evidence.ExposureMonths
        );
        TreatedShare = Summary(
            draws.Select(draw => draw.TreatedShare),
            settings.TreatedShare,
            PeopleAssumptions.TreatedShare,
            deathMonths
        );
        UntreatedDeathRisk = Summary(
            draws.Select(draw => draw.UntreatedDeathRisk),
            settings.UntreatedDeathRisk,
            PeopleAssumptions.UntreatedDeathRisk,
            riskIsEstimated ? deathMonths : 0
        );
    }

    public Parameter ExposuresPerRabidDog { get; }

    public Parameter TreatedShare { get; }

    public Parameter UntreatedDeathRisk { get; }

    /// <summary>Where each rate comes from.</summary>
    public IEnumerable<Notice> Sources =>
        [
            (
                ExposuresPerRabidDog.Source switch
                {
                    ParameterSource.Estimated => new Notice("people.exposures.estimated")
                        .WithCount("exposures", evidence.Exposures)
                        .WithCount("months", evidence.ExposureMonths),
                    ParameterSource.Fixed => new("people.exposures.fixed"),
                    _ => new("people.exposures.default"),
                }
            ).WithCount("people", (long)Math.Round(100 * ExposuresPerRabidDog.Value)),
            (
                TreatedShare.Source switch
                {
                    ParameterSource.Estimated => new Notice("people.treated.estimated")
                        .WithCount("deaths", evidence.Deaths)
                        .WithCount("months", evidence.DeathMonths),
                    ParameterSource.Fixed => new("people.treated.fixed"),
                    _ => new("people.treated.default"),
                }
            ).WithShare("share", TreatedShare.Value),
            (
                UntreatedDeathRisk.Source switch
                {
                    ParameterSource.Estimated => new Notice("people.risk.estimated").WithCount(
                        "deaths",
                        evidence.Deaths
                    ),
                    ParameterSource.Fixed => new("people.risk.fixed"),
                    _ => new("people.risk.default"),
                }
            ).WithShare("share", UntreatedDeathRisk.Value),
        ];

    public IEnumerable<Notice> Warnings
    {
        get
        {
            if (evidence.UnusedExposures > 0 && settings.ExposuresPerRabidDog is null)
            {
                yield return new Notice("people.fewCases").WithCount("exposures", evidence.UnusedExposures);
            }

            if (
                ExposuresPerRabidDog is
                {
                    Source: ParameterSource.Estimated,
                    Value: > PeopleAssumptions.ExposuresPerRabidDog * PeopleAssumptions.ImplausibleRatio
                        or < PeopleAssumptions.ExposuresPerRabidDog / PeopleAssumptions.ImplausibleRatio
                } odd
            )
            {
                yield return new Notice(
                    odd.Value > PeopleAssumptions.ExposuresPerRabidDog ? "people.manyExposures" : "people.fewExposures"
                ).WithNumber("value", odd.Value);
            }

            if (TreatedShare is { Source: ParameterSource.Estimated, Value: 0 })
            {
                yield return new Notice("people.manyDeaths").WithCount("deaths", evidence.Deaths);
            }
        }
    }

    public HumanDraw Draw(RandomStream random)
    {
        // Gamma and beta posteriors. Dividing the counts by their dispersion widens the first to match the variation
        // between years.
        var exposures = settings.ExposuresPerRabidDog
            ?? random.Gamma(
                PeopleAssumptions.PriorExposures + (evidence.Exposures / evidence.Dispersion),
                (PeopleAssumptions.PriorExposures / PeopleAssumptions.ExposuresPerRabidDog)
                    + (evidence.RabidDogs / evidence.Dispersion)
            );
        var risk = settings.UntreatedDeathRisk
            ?? random.Beta(
                PeopleAssumptions.PriorUntreated * PeopleAssumptions.UntreatedDeathRisk,
                PeopleAssumptions.PriorUntreated * (1 - PeopleAssumptions.UntreatedDeathRisk)
            );
        if (
            !evidence.TellsOfDeaths
            || settings is { TreatedShare: 1 } or { TreatedShare: not null, UntreatedDeathRisk: not null }
        )
        {
            return new(
                exposures,
                settings.TreatedShare
                    ?? random.Beta(
                        PeopleAssumptions.PriorExposed * PeopleAssumptions.TreatedShare,
                        PeopleAssumptions.PriorExposed * (1 - PeopleAssumptions.TreatedShare)
                    ),
                risk
            );
        }

        // Deaths tell only the product (1 − treated) × risk, so they update the factor that is not set.
        var expected =
            (1 - (settings.TreatedShare ?? PeopleAssumptions.TreatedShare))
            * (settings.UntreatedDeathRisk ?? PeopleAssumptions.UntreatedDeathRisk);
        var survivors = Math.Max(
            0,
            evidence.ExposuresBehindDeaths + (exposures * evidence.RabidDogsBehindDeaths) - evidence.Deaths
        );
        var dying = random.Beta(
            PeopleAssumptions.PriorDeaths + evidence.Deaths,
            (PeopleAssumptions.PriorDeaths * (1 - expected) / expected) + survivors
        );
        return settings.TreatedShare is { } treated
            ? new(exposures, treated, Math.Min(1, dying / (1 - treated)))
            : new(exposures, Math.Max(0, 1 - (dying / risk)), settings.UntreatedDeathRisk ?? Math.Max(risk, dying));
    }

    private static Parameter Summary(IEnumerable<double> draws, double? set, double byDefault, int months)
    {
        var range = Interval.OfDraws(draws, Level);
        return set is { } value ? new(value, value, value, ParameterSource.Fixed)
            : months > 0 ? new(range.Value, range.Low, range.High, ParameterSource.Estimated, months)
            : new(byDefault, Math.Min(byDefault, range.Low), Math.Max(byDefault, range.High), ParameterSource.Default);
    }
}
