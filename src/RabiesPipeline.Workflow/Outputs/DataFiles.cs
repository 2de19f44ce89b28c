using System.Text;
using RabiesPipeline.Models.Agents;
using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Outlook;
using RabiesPipeline.Models.Records;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Workflow.Runs;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary>The files for scripts. They are published even when the bulletin fails.</summary>
internal static class DataFiles
{
    public static IEnumerable<OutputFile> Of(StepContext context)
    {
        yield return new("summary.json", Encoding.UTF8.GetBytes(Summary.Of(context)));
        if (context.Earlier<ForecastResult>() is { } forecast)
        {
            yield return new(
                "forecast.csv",
                ForecastFiles.Forecasts(context.Basis.Header.Site, forecast.Ahead).ToBytes()
            );
        }

        if (context.Earlier<AreasResult>() is { } areas)
        {
            foreach (var file in AreaFiles.Of(areas.Forecast, context.Data))
            {
                yield return file;
            }
        }

        if (context.Earlier<ScenariosResult>() is { } scenarios)
        {
            var paths = scenarios.Paths.Concat(context.Earlier<AgentsResult>()?.Paths ?? []);
            yield return new("scenarios.csv", ForecastFiles.Scenarios(scenarios.Scenarios, paths).ToBytes());
        }

        if (context.Earlier<OutlookResult>()?.People.Result is { } people)
        {
            yield return new("people-by-year.csv", OutlookFiles.People(people).ToBytes());
        }
    }
}
