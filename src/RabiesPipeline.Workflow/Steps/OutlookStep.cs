using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Steps;

internal sealed class OutlookStep : Step<OutlookResult>
{
    public override string Name => "outlook";

    public override Outcome<OutlookResult> Run(StepContext context)
    {
        if (context.Earlier<CalibrationResult>() is not { } calibration)
        {
            return new Notice("outlook.noCalibration");
        }

        var (data, settings) = (context.Data, context.Settings.Outlook);
        var planner = ScenarioInputs.Planner(context, calibration);
        double? coverage = planner.Basis == CoverageBasis.Unknown ? null : planner.NormalCoverage;
        var longView = LongViewAnalysis.Run(calibration, coverage, data.Cases, settings, context.Seed.For("longView"));
        var people = PeopleAnalysis.Run(data, context.Earlier<ScenariosResult>(), calibration.ReportedShare.Value, settings.People, context.Seed.For("people"));
        return longView.HasResult || people.HasResult ? new OutlookResult(longView, people) : longView.Reason;
    }
}
