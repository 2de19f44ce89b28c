using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Forecasting;

namespace RabiesPipeline.Models.Scenarios.Backtesting;

/// <summary>The end of a past December from which the models are run, with what really followed it.</summary>
internal sealed class PastYear
{
    // A total is scored over its complete months, if they are at least this share of it.
    private const double LeastComplete = 0.75;

    private readonly CaseFilter filter;
    private readonly (int Years, int[] Months, int[] Rule)[] spans;

    private PastYear(CaseFilter filter, FilteredMonth state)
    {
        this.filter = filter;
        State = state;
        var rule = new LastYearRule(filter, Origin);
        spans =
        [
            .. from years in Spans
            where Origin + (12 * years) <= filter.Cases.Last
            let months = Enumerable.Range(0, 12 * years).Where(ahead => filter.IsOutcome(Origin + 1 + ahead)).ToArray()
            where months.Length >= LeastComplete * 12 * years
            let quantiles = rule.Quantiles(years, months.Length)
            where quantiles is not null
            select (years, months, quantiles),
        ];
    }

    /// <summary>The lengths of the totals that are scored, in years.</summary>
    public static IReadOnlyList<int> Spans { get; } = [1, 2, 5];

    public FilteredMonth State { get; }

    /// <summary>The last month seen.</summary>
    public Month Origin => State.Month;

    /// <summary>No change but the campaigns that really followed.</summary>
    public Scenario AsItWas =>
        new()
        {
            Name = "As it was",
            First = Origin + 1,
            ChangedMonths = 0,
            NormalCoverage = 0,
            Pulses = [.. filter.Facts.Vaccination.Pulses.Select(pulse => pulse.After(Origin.LastDay)).OfType<Pulse>()],
        };

    /// <summary>Each December from the site's 36th month on that has a total to score.</summary>
    public static PastYear[] Of(CaseFilter filter) =>
        [
            .. filter
                .Decembers.Where(state => Backtest.IsOrigin(filter, state.Month))
                .Select(state => new PastYear(filter, state))
                .Where(year => year.spans.Length > 0),
        ];

    /// <param name="runs">The cases that each run of the model reports in each month.</param>
    public TotalForecast[] Totals(ScenarioModel model, IReadOnlyList<double[]> runs) =>
        Array.ConvertAll(spans, span => new TotalForecast(
            model,
            Origin,
            span.Years,
            MonthForecast.QuantilesOf(
                [.. runs.Select(run => int.CreateSaturating(Math.Round(span.Months.Sum(ahead => run[ahead]))))],
                spread: 1
            ),
            span.Rule,
            span.Months.Sum(ahead => filter.Cases[Origin + 1 + ahead]!.Value)
        ));
}
