using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Model;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Scenarios;

/// <param name="Paths">Every measure of every scenario, in the scenarios' order.</param>
/// <param name="Outcomes">One for each scenario, in the same order.</param>
public sealed record StochasticScenariosResult(
    IReadOnlyList<ScenarioPath> Paths,
    IReadOnlyList<StochasticOutcome> Outcomes,
    CoverageNeeded CoverageNeeded
);

/// <summary>
/// The stochastic model over five years, from the filtered state. Draw i of every scenario starts from the same state
/// and uses the same streams, so the differences between scenarios are paired.
/// </summary>
public sealed class StochasticScenarios
{
    // Enough for the people's outlook, and few enough to store.
    private const int StoredDraws = 512;
    private const int CoverageSteps = 20;

    // With fewer, the coverage needed would only repeat the prior for R₀.
    private const int FewestCases = 20;

    private readonly CaseFilter filter;
    private readonly FilteredMonth now;

    private StochasticScenarios(CaseFilter filter, FilteredMonth now)
    {
        this.filter = filter;
        this.now = now;
    }

    public static Outcome<StochasticScenariosResult> Run(ForecastInputs inputs, ScenarioPlanner planner, int threads) =>
        From(CaseFilter.Of(inputs), planner, threads);

    internal static Outcome<StochasticScenariosResult> From(
        Outcome<CaseFilter> filter,
        ScenarioPlanner planner,
        int threads
    )
    {
        if (!filter.HasResult)
        {
            return filter.Reason;
        }

        var model = new StochasticScenarios(filter.Result, filter.Result.Now);
        var normal = model.Simulate(planner.Unchanged);
        var unchanged = SoFar(normal.Reported);
        var results = Replicates.Run(planner.Scenarios.Count, threads, i =>
        {
            var scenario = planner.Scenarios[i];
            var runs = ReferenceEquals(scenario, planner.Unchanged) ? normal : model.Simulate(scenario);
            return Summarise(scenario, runs, unchanged, model.ChanceOfEnding(scenario));
        });
        return new StochasticScenariosResult(
            [.. results.SelectMany(result => result.Paths)],
            [.. results.Select(result => result.Outcome)],
            model.CoverageNeeded(planner, threads)
        );
    }

    /// <summary>For each run from a past state, the cases reported in each month.</summary>
    internal static double[][] Reported(CaseFilter filter, FilteredMonth start, Scenario scenario)
    {
        var months = new StochasticScenarios(filter, start).Simulate(scenario).Reported;
        return [.. months[0].Select((_, run) => Array.ConvertAll(months, month => month[run]))];
    }

    /// <summary>
    /// As <see cref="StochasticOutcome.RabidDogsByYear"/>, and paired with it, for one more scenario.
    /// </summary>
    internal static int[][] RabidDogs(CaseFilter filter, Scenario scenario) =>
        ByYear(new StochasticScenarios(filter, filter.Now).Simulate(scenario));

    private static int[][] ByYear(ScenarioDraws runs)
    {
        var stride = Math.Max(1, runs.Rabid[0].Length / StoredDraws);
        return
        [
            .. Enumerable
                .Range(0, runs.Rabid[0].Length / stride)
                .Select(draw =>
                    runs.Rabid.Chunk(12)
                        .Select(year => (int)Math.Min(year.Sum(month => month[draw * stride]), int.MaxValue))
                        .ToArray()
                ),
        ];
    }

    private static double[][] SoFar(double[][] months)
    {
        var sum = new double[months[0].Length];
        return Array.ConvertAll(months, month => sum = Combine(sum, month, 1));
    }

    private static double[] Combine(double[] first, double[] second, int sign)
    {
        var result = new double[first.Length];
        for (var draw = 0; draw < result.Length; draw++)
        {
            result[draw] = first[draw] + (sign * second[draw]);
        }

        return result;
    }

    private static (ScenarioPath[] Paths, StochasticOutcome Outcome) Summarise(
        Scenario scenario,
        ScenarioDraws runs,
        double[][] unchanged,
        double chanceOfEnding
    )
    {
        var reportedSoFar = SoFar(runs.Reported);
        var rabidSoFar = SoFar(runs.Rabid);
        ScenarioPath[] paths =
        [
            Path(ScenarioMeasure.Reported, runs.Reported),
            Path(ScenarioMeasure.ReportedSoFar, reportedSoFar),
            Path(ScenarioMeasure.Rabid, runs.Rabid),
            Path(ScenarioMeasure.RabidSoFar, rabidSoFar),
            Path(
                ScenarioMeasure.ExtraReportedSoFar,
                reportedSoFar.Zip(unchanged, (changed, normal) => Combine(changed, normal, -1))
            ),
            new(
                scenario.Name,
                ScenarioModel.Stochastic,
                ScenarioMeasure.ImmuneShare,
                [.. runs.Immune.Select(Interval.Exactly)]
            ),
        ];
        return (paths, new(scenario.Name, chanceOfEnding, ByYear(runs)));

        ScenarioPath Path(ScenarioMeasure measure, IEnumerable<double[]> months) =>
            new(
                scenario.Name,
                ScenarioModel.Stochastic,
                measure,
                [.. months.Select(draws => Interval.OfDraws(draws, ScenarioPath.Level))]
            );
    }

    private Conditions[] ConditionsOf(Scenario scenario, out double[] immune)
    {
        var months = filter.Conditions.After(now.Month, Scenario.Horizon, scenario.Pulses);
        immune = [.. months.Select(month => month.ImmuneAtEnd)];
        return
        [
            .. months
                .Select(month => month.Conditions)
                .Select(month =>
                    scenario.IsChangedIn(month.Month)
                        ? month with
                        {
                            SurvivalFactor = scenario.SurvivalFactor,
                            ReportedShare = scenario.ReportedShare ?? month.ReportedShare,
                        }
                        : month
                ),
        ];
    }

    private StochasticSeiv Advance(ParticleBlock[] states, Conditions month)
    {
        var model = new StochasticSeiv(filter.Priors, month, now.Levels.Season);
        model.Advance(states, filter.SeedFor("scenario", month.Month));
        return model;
    }

    private ScenarioDraws Simulate(Scenario scenario)
    {
        var states = now.States.ToArray();
        var months = Array.ConvertAll(ConditionsOf(scenario, out var immune), month =>
            (
                Reported: Array.ConvertAll(
                    Advance(states, month).Report(states, filter.SeedFor("scenario report", month.Month)),
                    cases => (double)cases
                ),
                Rabid: states.Read(state => state.Rabid)
            )
        );
        return new([.. months.Select(month => month.Reported)], [.. months.Select(month => month.Rabid)], immune);
    }

    // Closing the site for the fifth year leaves only the chains that were alive at its start. Chains also die out by
    // chance where dogs are unprotected, and the next import starts another, so the invasion reproduction number must
    // be under 1 over that year as well.
    private double ChanceOfEnding(Scenario scenario)
    {
        var states = now.States.ToArray();
        var months = ConditionsOf(scenario, out _);
        foreach (var month in months[..^12])
        {
            Advance(states, month);
        }

        var invasion = SoFar(Array.ConvertAll(months[^12..], month =>
            {
                var model = Advance(states, month with { IsClosed = true });
                return states.Read(state => model.InvasionReproduction(state) / 12);
            }))[^1];
        return states
            .Read(state => state.Infected)
            .Zip(invasion, (infected, reproduction) => infected == 0 && reproduction < 1 ? 1.0 : 0)
            .Average();
    }

    private CoverageNeeded CoverageNeeded(ScenarioPlanner planner, int threads)
    {
        if (planner.Basis == CoverageBasis.Unknown)
        {
            return new(CoverageVerdict.CannotTell, null, [], new("scenarios.coverageNeedsHistory"));
        }

        if (filter.Cases.Total < FewestCases)
        {
            return new(
                CoverageVerdict.CannotTell,
                null,
                [],
                new Notice("scenarios.coverageNeedsCases").WithCount("needed", FewestCases)
            );
        }

        var curve = Replicates.Run(CoverageSteps + 1, threads, step =>
        {
            var coverage = (double)step / CoverageSteps;
            return new CoverageChance(coverage, ChanceOfEnding(planner.WithCoverage(coverage)));
        });
        var enough = curve
            .Reverse()
            .TakeWhile(point => point.Chance >= Scenarios.CoverageNeeded.WantedChance)
            .LastOrDefault();
        return new(enough is null ? CoverageVerdict.NoneSuffices : CoverageVerdict.Found, enough?.Coverage, curve);
    }

    // Months first, then draws.
    private sealed record ScenarioDraws(double[][] Reported, double[][] Rabid, double[] Immune);
}
