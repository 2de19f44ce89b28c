using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Scenarios;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>What a reader must know before trusting a forecast.</summary>
internal static class ForecastWarnings
{
    // Forecasts from neighbouring months overlap, so it takes about two years of them to judge a record.
    private const int FewestScored = 120;
    private const double LeastInside90 = 0.8;
    private const double WorstRelativeScore = 1.1;

    /// <summary>How many of the newest months in a row are not reported.</summary>
    public static int UnreportedMonths(MonthlyCounts cases) =>
        cases.Counts.Reverse().TakeWhile(count => count is null).Count();

    public static IEnumerable<Notice> Of(ForecastResult forecast, MonthlyCounts cases, double? dogs)
    {
        if (UnreportedMonths(cases) is > 0 and var unreported)
        {
            yield return new Notice("forecast.unreported").WithMonth("month", cases.Last - unreported);
        }

        if (cases.MonthsReported is < Backtest.FirstOrigin and var months)
        {
            yield return new Notice("forecast.youngSite").WithCount("months", months);
        }

        if (forecast.ExposedNow.Value + forecast.RabidNow.Value > OdeScenarios.PrevalenceLimit * dogs)
        {
            yield return new Notice("forecast.tooManyInfected")
                .WithShare("limit", OdeScenarios.PrevalenceLimit)
                .WithShare("share", forecast.ReportedShare);
        }

        if (forecast.TrackRecord?.Overall is { Forecasts: >= FewestScored } record)
        {
            if (record.Inside90 < LeastInside90)
            {
                yield return new Notice("forecast.rangesTooNarrow").WithShare("inside", record.Inside90);
            }

            if (record.RelativeScore > WorstRelativeScore && cases.Total >= cases.Counts.Count / 2)
            {
                yield return new("forecast.behindBaseline");
            }
        }
    }
}
