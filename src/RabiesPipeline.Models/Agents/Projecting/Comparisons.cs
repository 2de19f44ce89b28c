using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Estimates;
using RabiesPipeline.Statistics.RankTests;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Agents.Projecting;

/// <summary>Compares runs with those of the normal programme that had the same seeds.</summary>
internal static class Comparisons
{
    public static ScenarioPath[] Paths(
        Scenario scenario,
        IReadOnlyList<RunOutcome> runs,
        IReadOnlyList<RunOutcome> normal
    )
    {
        return
        [
            Path(ScenarioMeasure.Reported, runs.Select(run => run.Reported)),
            Path(ScenarioMeasure.ReportedSoFar, runs.Select(run => SoFar(run.Reported))),
            Path(ScenarioMeasure.Rabid, runs.Select(run => run.Rabid)),
            Path(ScenarioMeasure.RabidSoFar, runs.Select(run => SoFar(run.Rabid))),
            Path(
                ScenarioMeasure.ExtraReportedSoFar,
                runs.Zip(normal, (run, usual) => SoFar(run.Reported.Zip(usual.Reported, (a, b) => a - b)))
            ),
        ];

        ScenarioPath Path(ScenarioMeasure measure, IEnumerable<double[]> values)
        {
            var all = values.ToArray();
            return new(
                scenario.Name,
                ScenarioModel.Agents,
                measure,
                [.. Enumerable.Range(0, Scenario.Horizon).Select(month => Range(all.Select(run => run[month])))]
            );
        }
    }

    public static InterventionComparison Interventions(
        IReadOnlyList<RunOutcome> normal,
        IEnumerable<(Scenario Scenario, IReadOnlyList<RunOutcome> Runs)> added
    )
    {
        var ranked = added.OrderBy(each => Totals(each.Runs).Sum()).ToArray();
        var test = KruskalWallis.Test([Totals(normal), .. ranked.Select(each => Totals(each.Runs))]);
        InterventionOutcome[] outcomes =
        [
            new("normal", new("agents.normal"), Range(Totals(normal)), Range(normal.Select(run => run.Dogs)), null),
            .. ranked.Select(
                (each, i) =>
                    new InterventionOutcome(
                        each.Scenario.Name,
                        each.Scenario.Label!,
                        Range(Totals(each.Runs)),
                        Range(each.Runs.Select(run => run.Dogs)),
                        Effect(Totals(normal), Totals(each.Runs), test.Pairs[i])
                    )
            ),
        ];
        return new(Scenario.Horizon, normal.Count, outcomes, test);
    }

    /// <summary>Compares runs pair by pair. The share's interval is the delta method's for a ratio of means.</summary>
    public static InterventionEffect Effect(IReadOnlyList<double> without, IReadOnlyList<double> with, DunnTest test)
    {
        var saved = without.Zip(with, (a, b) => a - b).ToArray();
        var averted = ConfidenceIntervals.OfMean(saved);
        var usual = without.Average();
        Interval? share = null;
        if (usual > 0)
        {
            var ratio = averted.Value / usual;
            var error = ConfidenceIntervals.OfMean([
                .. saved.Zip(without, (less, all) => (less - (ratio * all)) / usual),
            ]);
            share = new(ratio, ratio + error.Low - error.Value, Math.Min(1, ratio + error.High - error.Value));
        }

        return new(averted, share, Superiority.ChanceOfLower(with, without), test.Z, test.HolmPValue);
    }

    public static Interval Range(IEnumerable<double> values) => Interval.OfDraws(values, ScenarioPath.Level);

    private static double[] Totals(IReadOnlyList<RunOutcome> runs) => [.. runs.Select(run => run.Reported.Sum())];

    private static double[] SoFar(IEnumerable<double> months)
    {
        var sum = 0.0;
        return [.. months.Select(value => sum += value)];
    }
}
