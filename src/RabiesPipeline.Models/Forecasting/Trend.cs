using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>
/// The chances that the next six months will have more reported cases than the last six, and that they will have fewer.
/// Later counts show which it was, so the chances can be scored.
/// </summary>
internal readonly record struct Trend(double ChanceRising, double ChanceFalling)
{
    public const int Months = MonthForecast.MaxHorizon;

    /// <param name="ahead">Paths of the next six months, months first.</param>
    /// <param name="earlier">The cases of the last six months, in each path.</param>
    public static Trend Of(int[][] ahead, Func<int, long> earlier)
    {
        var changes = ahead[0].Select((_, path) => ahead.Sum(month => (long)month[path]) - earlier(path)).ToArray();
        return new(
            MonthForecast.ChanceOf(changes.Average(change => change > 0 ? 1.0 : 0)),
            MonthForecast.ChanceOf(changes.Average(change => change < 0 ? 1.0 : 0))
        );
    }

    /// <summary>
    /// For the run month. Reports that are still to come are added to the last six months. A provisional count can only
    /// grow, so it is never evidence of a fall: the trend is the less hopeful of those with and without it.
    /// </summary>
    /// <param name="fitted">Each month up to the run month.</param>
    /// <param name="before">The month before the run month.</param>
    public static Trend Now(CaseFilter filter, IEnumerable<FittedMonth> fitted, FilteredMonth before, int[][] ahead)
    {
        var cases = filter.Cases;
        var counted = cases.Between(cases.Last - (Months - 1), cases.Last).Total;
        var toCome = fitted
            .TakeLast(Months)
            .Sum(month =>
                month.Cases.Value * (cases[month.Month] is null ? 1 : 1 - filter.Completeness.ShareOf(month.Month))
            );
        var random = filter.SeedFor("trend", cases.Last).Stream();
        var withCount = Of(ahead, _ => counted + random.Poisson(toCome));
        if (!filter.Completeness.Provisional || cases[cases.Last] is not { } newest)
        {
            return withCount;
        }

        var unseen = filter.Project(before, 1 + Months);
        var without = Of(unseen[1..], path => counted - newest + Math.Max(newest, unseen[0][path]));
        return new(
            Math.Max(withCount.ChanceRising, without.ChanceRising),
            Math.Min(withCount.ChanceFalling, without.ChanceFalling)
        );
    }

    /// <summary>
    /// A fall needs more evidence than a rise, since calling one wrongly takes vaccine away. Where the delay is unknown
    /// the months before the newest may be incomplete too, so a fall is stated one level more cautiously.
    /// </summary>
    public TransmissionTrend Call(bool provisional) =>
        this switch
        {
            { ChanceRising: >= 0.9 } => TransmissionTrend.Rising,
            { ChanceRising: >= 0.75 } => TransmissionTrend.LikelyRising,
            { ChanceFalling: >= 0.95 } => provisional ? TransmissionTrend.LikelyFalling : TransmissionTrend.Falling,
            { ChanceFalling: >= 0.85 } when !provisional => TransmissionTrend.LikelyFalling,
            _ => TransmissionTrend.SteadyOrUnclear,
        };
}

/// <summary>Past chances of a rise that lay in one fifth of the range from 0 to 1.</summary>
/// <param name="From">The lower end of that fifth.</param>
/// <param name="Rises">How many of them a rise followed.</param>
internal sealed record TrendBin(double From, int Forecasts, double MeanChance, int Rises)
{
    public const int Count = 5;
    public const double Width = 1.0 / Count;
}

/// <summary>Past chances of a rise, scored on what followed.</summary>
/// <param name="Brier">The mean squared error of the chances. Lower is better.</param>
/// <param name="ConstantBrier">The same for the best constant chance, chosen with hindsight.</param>
internal sealed record TrendRecord(double Brier, double ConstantBrier, IReadOnlyList<TrendBin> Bins)
{
    /// <summary>Null without a chance to score.</summary>
    public static TrendRecord? Of(IReadOnlyCollection<(double Chance, bool Rose)> scored)
    {
        if (scored.Count == 0)
        {
            return null;
        }

        var rate = scored.Average(each => each.Rose ? 1.0 : 0);
        return new(
            scored.Average(each => Math.Pow(each.Chance - (each.Rose ? 1 : 0), 2)),
            rate * (1 - rate),
            [
                .. scored
                    .GroupBy(each => Math.Min((int)(each.Chance * TrendBin.Count), TrendBin.Count - 1))
                    .OrderBy(bin => bin.Key)
                    .Select(bin => new TrendBin(
                        (double)bin.Key / TrendBin.Count,
                        bin.Count(),
                        bin.Average(each => each.Chance),
                        bin.Count(each => each.Rose)
                    )),
            ]
        );
    }

    /// <summary>Whether a rise followed a month. Null unless the six months on either side are all complete.</summary>
    public static bool? Rose(CaseFilter filter, Month origin) =>
        Month.Range(origin - (Trend.Months - 1), origin + Trend.Months).All(filter.IsOutcome)
            ? filter.Cases.Between(origin + 1, origin + Trend.Months).Total
                > filter.Cases.Between(origin - (Trend.Months - 1), origin).Total
            : null;
}
