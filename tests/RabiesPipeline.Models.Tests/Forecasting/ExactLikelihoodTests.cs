using MathNet.Numerics.Distributions;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Tests.Forecasting.Simulated;

namespace RabiesPipeline.Models.Tests.Forecasting;

/// <summary>
/// With every parameter constant, the state is one small count, and the forward algorithm gives the exact answer.
/// </summary>
public class ExactLikelihoodTests
{
    private const int Most = 40;
    private const double R0 = 1.3,
        ImportsPerStep = 0.25,
        Dogs = 150,
        Share = 0.6,
        ReportSize = 8,
        LastComplete = 0.5;
    private const double OnsetChance = 30.4375 / 2 / 25;

    private static readonly int?[] Cases = [2, 1, 4, 3, null, 0, 1, 5, 2, 0, 0, 3, 1];
    private static readonly double StartMean = (Cases[0]!.Value + 0.5) / Share / (2 * OnsetChance);

    [Fact]
    public void The_filters_likelihood_and_state_agree_with_the_forward_algorithm()
    {
        var inputs = Counts.Inputs(Cases) with
        {
            Parameters = new()
            {
                R0 = R0,
                ImportsPerYear = 24 * ImportsPerStep,
                Dogs = Dogs,
                ReportedShare = Share,
                IncubationDays = 22,
                SurvivalDays = 3,
            },
            Completeness = new(
                DelayEvidence.ReportDates,
                [new(Counts.First + (Cases.Length - 1), LastComplete)],
                Provisional: false
            ),
            Priors = new()
            {
                Fluctuation = default,
                SaturationTrend = default,
                NoiseSd = Ar1Prior.Fixed(0),
                SaturationStepSd = Ar1Prior.Fixed(0),
                ExcessReportSize = Ar1Prior.Fixed(ReportSize - 0.5),
                BreakChance = 0,
                OutlierChance = 0.1f,
                StartLogSd = 0,
                Seasons = false,
            },
            Particles = 1 << 17,
        };
        var steps = Steps();
        var belief = Enumerable.Range(0, Most).Select(infected => Poisson.PMF(StartMean, infected)).ToArray();
        var exact = 0.0;
        var filtered = 0.0;

        foreach (var (i, month) in CaseFilter.Of(inputs).Result!.Run().Index())
        {
            belief = Forward(steps, belief, Cases[i], i == Cases.Length - 1 ? LastComplete : 1);
            var likelihood = belief.Sum();
            belief = Array.ConvertAll(belief, mass => mass / likelihood);
            exact = exact + Math.Log(likelihood);
            filtered = filtered + month.LogLikelihood;

            Close.To(Math.Log(likelihood), month.LogLikelihood, 0, 0.02, $"log likelihood of month {i}");
            Close.To(belief[0], month.States.ShareFree(), 0, 0.035, $"chance of no infected dog in month {i}");
        }

        Close.To(exact, filtered, 0, 0.03);
        TestContext.Current.TestOutputHelper!.WriteLine($"exact {exact:0.000}, filter {filtered:0.000}");
    }

    [Fact]
    public void Proposing_extra_breaks_leaves_the_likelihood_as_it_was()
    {
        static double LogLikelihood(float proposed)
        {
            var inputs = Counts.Inputs(9, 12, 10, 31, 28, 35, 30, 8, 0, 7, 6, 9) with
            {
                Priors = new() { BreakChance = 0.2f, ProposedShare = proposed },
                Particles = 1 << 16,
            };
            return CaseFilter.Of(inputs).Result!.Run().Sum(month => month.LogLikelihood);
        }

        Close.To(LogLikelihood(0), LogLikelihood(0.3f), 0, 0.15);
    }

    // [infected before, dogs that bite, infected after] for half a month.
    private static double[,,] Steps()
    {
        var chance = new double[Most, Most, Most];
        for (var before = 0; before < Most; before++)
        {
            var reproduction =
                R0 * (1 - (before / Dogs)) / (1 + (before / Math.Exp(StochasticSeivPriors.LeastLogSaturation)));
            for (var biting = 0; biting < Most; biting++)
            {
                var offspring = Enumerable
                    .Range(0, Most)
                    .Select(count =>
                        biting == 0
                            ? (count == 0 ? 1 : 0)
                            : NegativeBinomial.PMF(0.5 * biting, 0.5 / (0.5 + reproduction), count)
                    )
                    .ToArray();
                for (var onsets = 0; onsets <= Math.Min(before, biting); onsets++)
                {
                    var mass = Binomial.PMF(OnsetChance, before, onsets) * Poisson.PMF(ImportsPerStep, biting - onsets);
                    for (var after = before - onsets; after < Most; after++)
                    {
                        chance[before, biting, after] += mass * offspring[after - before + onsets];
                    }
                }
            }
        }

        return chance;
    }

    private static double[] Forward(double[,,] steps, double[] belief, int? cases, double complete)
    {
        var all = Enumerable.Range(0, Most).ToArray();
        var seen = Enumerable
            .Range(0, 2 * Most)
            .Select(rabid => (rabid * Share * complete) + 1e-4)
            .Select(mean =>
                cases is { } count
                    ? (0.9 * NegativeBinomial.PMF(ReportSize, ReportSize / (ReportSize + mean), count))
                        + (0.1 * NegativeBinomial.PMF(1, 1 / (1 + mean), count))
                    : 1
            )
            .ToArray();
        var next = new double[Most];
        foreach (var middle in all)
        {
            var halfway = Array.ConvertAll(all, early =>
                all.Sum(before => belief[before] * steps[before, early, middle])
            );
            foreach (var late in all)
            {
                var mass = all.Sum(early => halfway[early] * seen[early + late]);
                foreach (var after in all)
                {
                    next[after] += mass * steps[middle, late, after];
                }
            }
        }

        return next;
    }
}
