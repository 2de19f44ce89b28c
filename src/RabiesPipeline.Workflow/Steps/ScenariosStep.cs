using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class ScenariosStep : Step<ScenariosResult>
{
    public override string Name => "scenarios";

    public override Outcome<ScenariosResult> Run(StepContext context)
    {
        if (context.Earlier<CalibrationResult>() is not { } calibration)
        {
            return new Notice("scenarios.noCalibration");
        }

        var planner = ScenarioInputs.Planner(context, calibration);
        var stochastic = StochasticScenarios.From(context.Basis.Shared.Filter, planner, context.Threads);
        var ode = OdeScenarios.Run(calibration, planner.Scenarios, context.Seed, context.Threads);
        if (!stochastic.HasResult && !ode.HasResult)
        {
            return stochastic.Reason;
        }

        var onlyOde = stochastic.HasResult
            ? null
            : new Notice("scenarios.onlyOde").WithPhrase("reason", stochastic.Reason);
        var coverage = stochastic.Result?.CoverageNeeded
            ?? new(CoverageVerdict.CannotTell, null, [], stochastic.Reason);
        var assumedImmunity =
            coverage.Verdict != CoverageVerdict.CannotTell
            && !(coverage.Coverage <= context.Settings.Signals.CoverageTarget)
            && calibration.ImmunityLossRate.Source == ParameterSource.Default
                ? new Notice("scenarios.immunityAssumed").WithCount(
                    "days",
                    (long)Math.Round(1 / calibration.ImmunityLossRate.Value)
                )
                : null;
        return new ScenariosResult
        {
            Scenarios = planner.Scenarios,
            Unchanged = planner.Unchanged.Name,
            Paths = [.. stochastic.Result?.Paths ?? [], .. ode.Result?.Paths ?? []],
            Outcomes = stochastic.Result?.Outcomes ?? [],
            OdeOverruns = ode.Result?.Overruns ?? [],
            CoverageNeeded = coverage,
            Record = context.Basis.Shared.Filter.Result is { } filter
                ? ScenarioBacktest.OfStochasticModel(filter, context.Threads)
                : [],
            Warnings = [.. new[] { onlyOde, ode.Reason, assumedImmunity }.OfType<Notice>(), .. planner.Assumptions],
        };
    }
}
