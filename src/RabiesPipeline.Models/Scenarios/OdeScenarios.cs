using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Seiv;
using RabiesPipeline.Statistics.Sampling;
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
/// The SEIV equations over five years. All scenarios run the calibration's own draws, so their differences are not
/// noise.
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
    )
    {
        if (calibration.Draws.Count == 0)
        {
            return calibration.Dogs is null
                ? new Notice("scenario.odeNeedsDogs")
                : new Notice("scenario.odeNeedsCases");
        }

        var members = calibration.Members();
        var share = calibration.ReportedShare.Value;
        var unchanged = scenarios.FirstOrDefault(scenario => scenario.ChangedMonths == 0);
        var unchangedRuns = unchanged is null ? null : Solve(members, unchanged, threads);
        var baseline = unchangedRuns?.Select(run => SoFar(Reported(run, unchanged!, share))).ToArray();
        var results = Replicates.Run(scenarios.Count, threads, number =>
        {
            var scenario = scenarios[number];
            var runs = ReferenceEquals(scenario, unchanged) ? unchangedRuns! : Solve(members, scenario, 1);
            return (Paths: Paths(scenario, runs, share, baseline).ToArray(), Overrun: Overrun(scenario, runs));
        });
        return new OdeScenariosResult(
            [.. results.SelectMany(result => result.Paths)],
            [.. results.Select(result => result.Overrun)],
            members.Length
        );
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
        double[][]? baseline
    )
    {
        var reported = Array.ConvertAll(runs, run => Reported(run, scenario, share));
        var reportedSoFar = Array.ConvertAll(reported, SoFar);
        var rabidSoFar = Array.ConvertAll(runs, run => SoFar(run.Onsets));
        yield return Path(ScenarioMeasure.Reported, (draw, month) => reported[draw][month]);
        yield return Path(ScenarioMeasure.ReportedSoFar, (draw, month) => reportedSoFar[draw][month]);
        yield return Path(ScenarioMeasure.Rabid, (draw, month) => runs[draw].Onsets[month]);
        yield return Path(ScenarioMeasure.RabidSoFar, (draw, month) => rabidSoFar[draw][month]);
        if (baseline is not null)
        {
            yield return Path(ScenarioMeasure.ExtraReportedSoFar, (draw, month) =>
                reportedSoFar[draw][month] - baseline[draw][month]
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

    private static double[] Reported(SeivRun run, Scenario scenario, double share) =>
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
