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

    // The first two are from Swedberg and others (2023); the treated share is an assumption.
    private const double DefaultExposures = 0.386;
    private const double DefaultDeathRisk = 0.165;
    private const double DefaultTreated = 0.8;

    // How firmly each default is held, as the size of a sample that would give it.
    private const double PriorExposures = 4;
    private const double PriorUntreated = 100;
    private const double PriorExposed = 10;
    private const double PriorDeaths = 2;

    // Ten times what field studies find, or a tenth: the counts are then of something else, or most of them are missed.
    private const double OddRatio = 10;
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
            DefaultExposures,
            evidence.ExposureMonths
        );
        TreatedShare = Summary(
            draws.Select(draw => draw.TreatedShare),
            settings.TreatedShare,
            DefaultTreated,
            deathMonths
        );
        UntreatedDeathRisk = Summary(
            draws.Select(draw => draw.UntreatedDeathRisk),
            settings.UntreatedDeathRisk,
            DefaultDeathRisk,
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
                    Value: > DefaultExposures * OddRatio or < DefaultExposures / OddRatio
                } odd
            )
            {
                yield return new Notice(
                    odd.Value > DefaultExposures ? "people.manyExposures" : "people.fewExposures"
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
        // Gamma and beta posteriors. Dividing the counts by their dispersion widens the first to match the years'
        // scatter.
        var exposures = settings.ExposuresPerRabidDog
            ?? random.Gamma(
                PriorExposures + (evidence.Exposures / evidence.Dispersion),
                (PriorExposures / DefaultExposures) + (evidence.RabidDogs / evidence.Dispersion)
            );
        var risk = settings.UntreatedDeathRisk
            ?? random.Beta(PriorUntreated * DefaultDeathRisk, PriorUntreated * (1 - DefaultDeathRisk));
        if (
            !evidence.TellsOfDeaths
            || settings is { TreatedShare: 1 } or { TreatedShare: not null, UntreatedDeathRisk: not null }
        )
        {
            return new(
                exposures,
                settings.TreatedShare
                    ?? random.Beta(PriorExposed * DefaultTreated, PriorExposed * (1 - DefaultTreated)),
                risk
            );
        }

        // Deaths tell only the product (1 − treated) × risk, so the factor that is not set takes up what they say.
        var expected =
            (1 - (settings.TreatedShare ?? DefaultTreated)) * (settings.UntreatedDeathRisk ?? DefaultDeathRisk);
        var survivors = Math.Max(
            0,
            evidence.ExposuresBehindDeaths + (exposures * evidence.RabidDogsBehindDeaths) - evidence.Deaths
        );
        var dying = random.Beta(PriorDeaths + evidence.Deaths, (PriorDeaths * (1 - expected) / expected) + survivors);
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
