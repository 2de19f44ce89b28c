using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Testing;
using RabiesPipeline.Workflow.Sites;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Benchmarks.Agents;

/// <summary>A site under <c>../shared/sites</c>, as the agent model would have met it in any month.</summary>
internal sealed class RealSite(string name)
{
    private readonly Site site = new Home(Folders.Repository).Load(Folders.Shared($"sites/{name}"));

    /// <summary>That of the <c>agents</c> step in a run of the site.</summary>
    public Seed Seed => new Seed((ulong)site.Settings.Seed).For("agents");

    /// <summary>With all its records.</summary>
    public AgentInputs Whole => field ??= At(site.Settings.Until!.Value);

    public SiteFacts Facts(Month month) =>
        new(SiteSnapshot.Of(site, DateTimeOffset.UtcNow, month).Merged.Data, site.Settings.Parameters);

    public AgentInputs At(Month month)
    {
        var settings = site.Settings;
        var data = SiteSnapshot.Of(site, DateTimeOffset.UtcNow, month).Merged.Data;
        var seed = new Seed((ulong)site.Settings.Seed).For("calibrate");
        var calibration = Calibrator.Run(
            data,
            settings.Parameters,
            settings.Introduced,
            seed,
            Environment.ProcessorCount
        );
        var planner = new ScenarioPlanner(settings.Scenarios, settings.CampaignPlan, calibration, data);
        var forecast = Forecaster.Run(
            ForecastStep.Inputs(data, settings.Parameters, ReportingDelay.Estimate(data, []), settings.Seed),
            null,
            null,
            Environment.ProcessorCount
        );
        return new(data, settings.Parameters, calibration, planner.Scenarios, settings.Agents)
        {
            Forecast = forecast.Result,
        };
    }
}
