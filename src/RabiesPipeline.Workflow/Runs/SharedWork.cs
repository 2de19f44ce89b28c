using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>
/// What several steps of a run need, worked out for the first that asks. It follows from the run's basis alone, so a
/// step that is audited by itself gets the same.
/// </summary>
internal sealed class SharedWork(RunBasis basis)
{
    public SiteFacts Facts =>
        field ??= new(
            basis.Site.Data,
            basis.Settings.Parameters,
            ReportingDelay.Estimate(
                basis.Site.Data,
                basis.History.Select(run => new CaseSnapshot(run.Cases, run.CasesAsOf))
            )
        );

    /// <summary>It keeps its last states, so the scenarios start from those that the forecast describes.</summary>
    public Outcome<CaseFilter> Filter =>
        field ??= CaseFilter.Of(
            ForecastStep.Inputs(Facts.Data, Facts.Parameters, Facts.Completeness, basis.Header.Seed),
            Facts
        );
}
