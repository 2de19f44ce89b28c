using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Scenarios.Backtesting;

namespace RabiesPipeline.Workflow.Outputs;

/// <summary><c>forecast.csv</c> and <c>scenarios.csv</c>.</summary>
public static class ForecastFiles
{
    /// <summary>The hubverse layout: one row for each quantile.</summary>
    public static CsvTable Forecasts(string location, IEnumerable<MonthForecast> forecasts)
    {
        var table = new CsvTable(
            "reference_date",
            "target",
            "horizon",
            "target_end_date",
            "location",
            "output_type",
            "output_type_id",
            "value"
        );
        foreach (var forecast in forecasts)
        {
            foreach (var (level, value) in MonthForecast.Levels.Zip(forecast.Quantiles))
            {
                table.Add(
                    forecast.Origin.LastDay,
                    "reported cases",
                    forecast.Horizon,
                    forecast.Month.LastDay,
                    location,
                    "quantile",
                    level,
                    value
                );
            }
        }

        return table;
    }

    /// <summary>By scenario, in the order given; then by model, measure and month.</summary>
    internal static CsvTable Scenarios(IReadOnlyList<Scenario> scenarios, IEnumerable<ScenarioPath> paths)
    {
        var table = new CsvTable("scenario", "model", "month", "measure", "median", "low", "high");
        foreach (
            var (scenario, path) in scenarios.Join(
                paths,
                scenario => scenario.Name,
                path => path.Scenario,
                ValueTuple.Create
            )
        )
        {
            foreach (var (ahead, (median, low, high)) in path.Months.Index())
            {
                table.Add(
                    scenario.Name,
                    CsvCell.Code(path.Model),
                    scenario.First + ahead,
                    CsvCell.Code(path.Measure),
                    Tidy(median),
                    Tidy(low),
                    Tidy(high)
                );
            }
        }

        return table;
    }

    /// <summary>
    /// One row for each quantile of each past total, with the simple rule's and what was then reported.
    /// </summary>
    internal static CsvTable Totals(string location, IEnumerable<TotalForecast> forecasts)
    {
        var table = new CsvTable(
            "reference_date",
            "location",
            "model",
            "years",
            "quantile",
            "value",
            "rule",
            "observed"
        );
        foreach (var total in forecasts)
        {
            foreach (var (level, value, rule) in MonthForecast.Levels.Zip(total.Quantiles, total.RuleQuantiles))
            {
                table.Add(
                    total.Origin.LastDay,
                    location,
                    CsvCell.Code(total.Model),
                    total.Years,
                    level,
                    value,
                    rule,
                    total.Outcome
                );
            }
        }

        return table;
    }

    // Drops the noise in the last digits of an interpolated quantile.
    private static double Tidy(double value) => Math.Round(value, 9);
}
