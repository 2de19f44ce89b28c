using MathNet.Numerics.Statistics;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;

namespace RabiesPipeline.Models.Scenarios.Backtesting;

/// <summary>
/// The rival of the models: the last 12 months repeated. Its range comes from the errors that it had made by the
/// origin, from every earlier month, in ln(1 + cases) and taken with both signs.
/// </summary>
internal sealed class LastYearRule(CaseFilter filter, Month origin)
{
    private const int FewestErrors = 12;

    /// <summary>
    /// One for each of <see cref="MonthForecast.Levels"/>. Where the site is too young to have errors over so many
    /// years, those of a shorter span stand in. Null where it has none, or too few of the last 12 months are complete.
    /// </summary>
    /// <param name="months">How many of the span's months are counted.</param>
    public int[]? Quantiles(int years, int months)
    {
        var errors = PastYear
            .Spans.Where(span => span <= years)
            .Reverse()
            .Select(Errors)
            .FirstOrDefault(found => found.Length >= FewestErrors);
        if (errors is null || MonthlyMean(origin - 11, origin) is not { } mean)
        {
            return null;
        }

        double[] both = [.. errors, .. errors.Select(error => -error)];
        return
        [
            .. MonthForecast.Levels.Select(level =>
                int.CreateSaturating(
                    Math.Round(
                        Math.Max(
                            0,
                            ((1 + (mean * months)) * Math.Exp(both.QuantileCustom(level, QuantileDefinition.R7))) - 1
                        )
                    )
                )
            ),
        ];
    }

    private double[] Errors(int years) =>
        [
            .. from then in Month.Range(filter.First + 11, origin - (12 * years))
            let ratio = (1 + (12 * years * MonthlyMean(then + 1, then + (12 * years))))
                / (1 + (12 * years * MonthlyMean(then - 11, then)))
            where ratio is not null
            select Math.Log(ratio.Value),
        ];

    // Null unless at least half of the months are complete.
    private double? MonthlyMean(Month first, Month last)
    {
        var counts = Month.Range(first, last).Where(filter.IsOutcome).Select(month => filter.Cases[month]).ToArray();
        return 2 * counts.Length > last - first ? counts.Average() : null;
    }
}
