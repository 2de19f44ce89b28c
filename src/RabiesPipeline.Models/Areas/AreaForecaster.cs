using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Areas;

/// <summary>Shares the site's forecast among its areas.</summary>
internal static class AreaForecaster
{
    private const int FewestMonthsOfLastYear = 6;
    private const double MostUnplaced = 0.5;

    /// <param name="site">The site's forecast from the run month. Null keeps the areas' own level.</param>
    public static Outcome<AreasResult> Run(SiteData data, Completeness completeness, IReadOnlyList<MonthForecast>? site)
    {
        if (Obstacle(data) is { } reason)
        {
            return reason;
        }

        var panel = new AreaPanel(data, completeness);
        var states = AreaFilter
            .Run(panel)
            .Where(state => state.Month == data.Month || AreaRecord.IsOrigin(data.Cases, state.Month))
            .ToList();
        var now = states[^1];
        var lastYear = panel.Months.TakeLast(12).Count(month => month.Seen.Any(share => share > 0));
        return new AreasResult(
            now.Forecast(data.Areas, site),
            AreaRecord.Of(panel, states.SkipLast(1).Select(state => state.Forecast(data.Areas, null))),
            now.UnplacedShare > MostUnplaced ? new("areas.mostUnplaced")
                : lastYear < FewestMonthsOfLastYear ? new("areas.stale")
                : null
        );
    }

    /// <summary>Why the site cannot be forecast by area. Null where it can.</summary>
    public static Notice? Obstacle(SiteData data) =>
        data.Areas.Any(area => area.Cases.Total > 0 || (data.Cases.Total == 0 && area.Cases.MonthsReported > 0))
            ? null
            : new("areas.needsAreas");
}
