using System.Numerics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Sampling.Lanes;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>
/// When the well-mixed model passes the prevalence that real rabies stays under, so that its later numbers only show a
/// direction.
/// </summary>
/// <param name="Month">
/// The first month at whose end the median prevalence is over 1% of dogs. Null if it never is.
/// </param>
/// <param name="ShareOfDraws">The share of draws that pass 1% in any month.</param>
public sealed record OdeOverrun(string Scenario, Month? Month, double ShareOfDraws);

/// <param name="Paths">Every measure of every scenario, in the scenarios' order.</param>
/// <param name="Overruns">One for each scenario, in the same order.</param>
public sealed record OdeScenariosResult(
    IReadOnlyList<ScenarioPath> Paths,
    IReadOnlyList<OdeOverrun> Overruns,
    int Draws
);

/// <summary>
/// The SEIV equations over five years, with drift in transmission and imports and chance in the counts. All scenarios
/// share the calibration's draws and the random numbers, so their differences are not noise. With every parameter fixed
/// there is one draw, and it follows the published equations.
/// </summary>
public static class OdeScenarios
{
    /// <summary>
    /// The share of dogs infected, whether incubating or rabid, beyond which the equations are not to be believed.
    /// </summary>
    public const double PrevalenceLimit = SeivDefaults.PrevalenceLimit;

    public static Outcome<OdeScenariosResult> Run(
        CalibrationResult calibration,
        IReadOnlyList<Scenario> scenarios,
        int threads
    ) => Run(calibration, scenarios, new Seed(1), threads);

    internal static Outcome<OdeScenariosResult> Run(
        CalibrationResult calibration,
        IReadOnlyList<Scenario> scenarios,
        Seed seed,
        int threads
    )
    {
        if (Obstacle(calibration) is { } reason)
        {
            return reason;
        }

        var members = Members(calibration, seed);
        var share = calibration.ReportedShare.Value;
        var unchanged = scenarios.FirstOrDefault(scenario => scenario.ChangedMonths == 0);
        var unchangedRuns = unchanged is null ? null : Solve(members, unchanged, threads);
        var baseline = unchangedRuns?.Select(run => SoFar(Expected(run, unchanged!, share))).ToArray();
        var results = Replicates.Run(scenarios.Count, threads, number =>
        {
            var scenario = scenarios[number];
            var runs = ReferenceEquals(scenario, unchanged) ? unchangedRuns! : Solve(members, scenario, 1);
            return (Paths: Paths(scenario, runs, share, baseline, seed).ToArray(), Overrun: Overrun(scenario, runs));
        });
        return new OdeScenariosResult(
            [.. results.SelectMany(result => result.Paths)],
            [.. results.Select(result => result.Overrun)],
            members.Length
        );
    }

    /// <summary>For each draw, the cases reported in each month.</summary>
    internal static Outcome<double[][]> Reported(CalibrationResult calibration, Scenario scenario, Seed seed) =>
        Obstacle(calibration) is { } reason
            ? reason
            : Counts(
                Array.ConvertAll(Solve(Members(calibration, seed), scenario, 1), run =>
                    Expected(run, scenario, calibration.ReportedShare.Value)
                ),
                seed
            );

    private static Notice? Obstacle(CalibrationResult calibration) =>
        calibration.Draws.Count > 0 ? null
        : calibration.Dogs is null ? new Notice("scenario.odeNeedsDogs")
        : new Notice("scenario.odeNeedsCases");

    private static SeivMember[] Members(CalibrationResult calibration, Seed seed) =>
        calibration.Draws.Count == 1
            ? calibration.Members()
            :
            [
                .. calibration
                    .Members()
                    .Select((member, draw) => member with { Drift = OdeDrift.Draw(seed.For("drift").For(draw)) }),
            ];

    // Poisson counts by inversion, so that of two scenarios the one that expects more reports no fewer.
    private static double[][] Counts(double[][] expected, Seed seed)
    {
        if (expected.Length == 1)
        {
            return expected;
        }

        var counts = Array.ConvertAll(expected, months => new double[months.Length]);
        var means = new float[Vector<float>.Count];
        for (var first = 0; first < expected.Length; first += means.Length)
        {
            var random = new LaneStream(seed.For("counts"), first);
            var used = Math.Min(means.Length, expected.Length - first);
            for (var month = 0; month < Scenario.Horizon; month++)
            {
                for (var lane = 0; lane < used; lane++)
                {
                    means[lane] = (float)Math.Max(0, expected[first + lane][month]);
                }

                var drawn = random.Poisson(new(means));
                for (var lane = 0; lane < used; lane++)
                {
                    counts[first + lane][month] = drawn[lane];
                }
            }
        }

        return counts;
    }

    private static SeivRun[] Solve(SeivMember[] members, Scenario scenario, int threads)
    {
        var ends = SeivCourse.MonthEnds(scenario.First, scenario.First + (Scenario.Horizon - 1));
        var course = new SeivCourse(scenario.First.FirstDay, ends, DogNumbers.Constant(members[0].Start.Dogs))
        {
            Pulses = scenario.Pulses,
            SurvivalFactor = scenario.SurvivalFactor,
            UsualSurvivalFrom = (scenario.First + scenario.ChangedMonths).FirstDay,
        };
        return SeivEnsemble.Solve(course, members, threads);
    }

    private static IEnumerable<ScenarioPath> Paths(
        Scenario scenario,
        SeivRun[] runs,
        double share,
        double[][]? baseline,
        Seed seed
    )
    {
        var expected = Array.ConvertAll(runs, run => Expected(run, scenario, share));
        var reported = Counts(expected, seed);
        var reportedSoFar = Array.ConvertAll(reported, SoFar);
        var rabidSoFar = Array.ConvertAll(runs, run => SoFar(run.Onsets));
        yield return Path(ScenarioMeasure.Reported, (draw, month) => reported[draw][month]);
        yield return Path(ScenarioMeasure.ReportedSoFar, (draw, month) => reportedSoFar[draw][month]);
        yield return Path(ScenarioMeasure.Rabid, (draw, month) => runs[draw].Onsets[month]);
        yield return Path(ScenarioMeasure.RabidSoFar, (draw, month) => rabidSoFar[draw][month]);
        if (baseline is not null)
        {
            var expectedSoFar = Array.ConvertAll(expected, SoFar);
            yield return Path(ScenarioMeasure.ExtraReportedSoFar, (draw, month) =>
                expectedSoFar[draw][month] - baseline[draw][month]
            );
        }

        yield return Path(ScenarioMeasure.ImmuneShare, (draw, month) =>
            runs[draw].States[month].Immune / runs[draw].States[month].Dogs
        );

        ScenarioPath Path(ScenarioMeasure measure, Func<int, int, double> value) =>
            new(
                scenario.Name,
                ScenarioModel.Ode,
                measure,
                [
                    .. Enumerable
                        .Range(0, Scenario.Horizon)
                        .Select(month =>
                            Interval.OfDraws(
                                Enumerable.Range(0, runs.Length).Select(draw => value(draw, month)),
                                ScenarioPath.Level
                            )
                        ),
                ]
            );
    }

    private static OdeOverrun Overrun(Scenario scenario, SeivRun[] runs)
    {
        var month = Enumerable
            .Range(0, Scenario.Horizon)
            .FirstOrDefault(month => 2 * runs.Count(run => IsOver(run.States[month])) > runs.Length, -1);
        return new(
            scenario.Name,
            month < 0 ? null : scenario.First + month,
            (double)runs.Count(run => run.States.Any(IsOver)) / runs.Length
        );

        static bool IsOver(SeivState state) => state.Exposed + state.Rabid > PrevalenceLimit * state.Dogs;
    }

    private static double[] Expected(SeivRun run, Scenario scenario, double share) =>
        [
            .. run.Onsets.Select(
                (onsets, month) => onsets * (month < scenario.ChangedMonths ? scenario.ReportedShare ?? share : share)
            ),
        ];

    private static double[] SoFar(double[] months)
    {
        var sum = 0.0;
        return Array.ConvertAll(months, value => sum += value);
    }
}
