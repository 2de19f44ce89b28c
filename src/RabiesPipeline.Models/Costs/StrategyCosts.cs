using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Costs;

/// <summary>What becomes of the people whom a rabid dog meets.</summary>
/// <param name="Mean">People bitten by one rabid dog.</param>
/// <param name="Size">Of the negative binomial of those bites.</param>
/// <param name="Complete">The share of deaths that a complete course prevents.</param>
/// <param name="Partial">The same for a course that is begun and not completed.</param>
internal sealed record BiteOutcomes(double Mean, double Size, double DeathRisk, double Complete, double Partial);

/// <summary>One way to meet rabies over some years.</summary>
/// <param name="RabidDogs">Draws the rabid dogs of each year.</param>
/// <param name="Start">The share of exposed people who begin treatment.</param>
/// <param name="Finish">The share of those who complete it.</param>
/// <param name="PerPatient">The mean cost of a patient, over complete and partial courses.</param>
internal sealed record Strategy(
    string Name,
    Func<RandomStream, double[]> RabidDogs,
    double Start,
    double Finish,
    double PerPatient,
    double OtherPatients,
    double YearlyCampaign
);

/// <summary>
/// The decision tree of the WHO Rabies Modelling Consortium (2019), in whole people:
/// deaths = E p [(1 − s) + s c (1 − e₁) + s (1 − c)(1 − e₂)].
/// </summary>
internal sealed class StrategyCosts(BiteOutcomes bites, double discountRate, double lifeYearsPerDeath)
{
    private const int Runs = 10_000;
    private const double Level = 0.95;

    /// <summary>
    /// Each strategy against the comparator. Strategies with the same rabid dogs meet the same people.
    /// </summary>
    public CostedOption[] Compare(IReadOnlyList<Strategy> strategies, int comparator, Seed seed)
    {
        var runs = strategies
            .Select(strategy => Enumerable.Range(0, Runs).Select(run => Simulate(strategy, seed.For(run))).ToArray())
            .ToArray();
        return
        [
            .. strategies.Select(
                (strategy, i) =>
                {
                    Interval Range(Func<Outcomes, double> of) => Interval.OfDraws(runs[i].Select(of), Level);
                    var differences = runs[comparator]
                        .Zip(runs[i], (other, own) =>
                            (
                                ExtraCost: own.Vaccination + own.Treatment - other.Vaccination - other.Treatment,
                                Averted: other.Deaths - own.Deaths
                            )
                        )
                        .ToArray();
                    return new CostedOption(
                        strategy.Name,
                        null,
                        Range(run => run.Vaccination),
                        Range(run => run.Treatment),
                        Range(run => run.Deaths),
                        Range(run => run.Deaths * lifeYearsPerDeath),
                        i == comparator ? null : Interval.OfDraws(differences.Select(run => run.Averted), Level),
                        i == comparator ? null : CostPerDeath.Of(differences)
                    );
                }
            ),
        ];
    }

    private Outcomes Simulate(Strategy strategy, Seed seed)
    {
        var failing = 1 - double.Lerp(bites.Partial, bites.Complete, strategy.Finish);
        var exposure = seed.For(0).Stream();
        var care = seed.For(1).Stream();
        var total = new Outcomes(0, 0, 0);
        foreach (var (year, dogs) in strategy.RabidDogs(exposure).Index())
        {
            var exposed = dogs > 0 ? exposure.NegativeBinomial(dogs * bites.Mean, dogs * bites.Size) : 0;
            var infected = exposure.Binomial(exposed, bites.DeathRisk);
            var treated = care.Binomial(infected, strategy.Start);
            var patients = treated + care.Binomial(exposed - infected, strategy.Start) + strategy.OtherPatients;
            var weight = Math.Exp(-discountRate * year);
            total = new(
                total.Vaccination + (weight * strategy.YearlyCampaign),
                total.Treatment + (weight * patients * strategy.PerPatient),
                total.Deaths + infected - treated + care.Binomial(treated, failing)
            );
        }

        return total;
    }

    private readonly record struct Outcomes(double Vaccination, double Treatment, double Deaths);
}
