using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class OutlookStep : Step<OutlookResult>
{
    private const string StepName = "outlook";

    public override string Name => StepName;

    /// <summary>The costs share it, so that both give the same deaths.</summary>
    public static Seed PeopleSeed(StepContext context) =>
        StepContext.SeedOf(context.Basis.Header.Seed, StepName).For("people");

    public override Outcome<OutlookResult> Run(StepContext context)
    {
        if (context.Earlier<CalibrationResult>() is not { } calibration)
        {
            return new Notice("outlook.noCalibration");
        }

        var data = context.Data;
        var settings = context.Settings.Outlook;
        var scenarios = context.Earlier<ScenariosResult>();
        var planner = ScenarioInputs.Planner(context, calibration);
        double? coverage = planner.Basis == CoverageBasis.Unknown ? null : planner.NormalCoverage;
        var target = Math.Max(context.Settings.Signals.CoverageTarget, scenarios?.CoverageNeeded.Coverage ?? 0);
        var longView = LongViewAnalysis.Run(
            calibration,
            coverage,
            target,
            data.Cases,
            settings,
            context.Seed.For("longView")
        );
        var people = PeopleAnalysis.Run(
            data,
            scenarios,
            calibration.ReportedShare.Value,
            settings.People,
            PeopleSeed(context)
        );
        return longView.HasResult || people.HasResult ? new OutlookResult(longView, people) : longView.Reason;
    }
}
