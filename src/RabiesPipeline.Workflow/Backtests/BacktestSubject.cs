using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Data.Merging;
using RabiesPipeline.Data.Reading;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Workflow.Settings;
using RabiesPipeline.Workflow.Sites;
using RabiesPipeline.Workflow.Steps;

namespace RabiesPipeline.Workflow.Backtests;

/// <summary>What a backtest runs on: a site with its settings, or a lone file of cases with the defaults.</summary>
/// <param name="Name">The <c>location</c> of its forecasts.</param>
public sealed record BacktestSubject(string Name, SiteSettings Settings, MergedSite Read)
{
    /// <summary>The very inputs of a monthly run, but for the growth of counts between stored runs.</summary>
    public ForecastInputs Inputs =>
        ForecastStep.Inputs(Read.Data, Settings.Parameters, ReportingDelay.Estimate(Read.Data, []), Settings.Seed);

    public static BacktestSubject OfSite(Site site, DateTimeOffset now) =>
        new(site.Name, site.Settings, SiteSnapshot.Of(site, now).Merged);

    public static BacktestSubject OfFile(string path, DateOnly today)
    {
        var source = new SourceSettings { Kind = SourceKind.Cases, Files = Path.GetFileName(path) };
        return new(
            Path.GetFileNameWithoutExtension(path),
            new() { Sources = [source] },
            Ingestion.Preview(path, source, new(today))
        );
    }
}
