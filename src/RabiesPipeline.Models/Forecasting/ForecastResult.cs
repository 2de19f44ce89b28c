using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Forecasting;

/// <summary>Whether the next six months will have more reported cases than the last six, or fewer.</summary>
public enum TransmissionTrend
{
    Falling,
    LikelyFalling,
    SteadyOrUnclear,
    LikelyRising,
    Rising,
}

/// <summary>The model's estimates for one past month, from the counts up to and including that month.</summary>
/// <param name="Cases">The mean number of cases that the month's rabid dogs give, once all reports are in.</param>
/// <param name="RabidDogs">Dogs that became rabid in the month, reported or not.</param>
/// <param name="Reproduction">The effective reproduction number.</param>
public sealed record FittedMonth(Month Month, Interval Cases, Interval RabidDogs, Interval Reproduction);

/// <summary>Whether local transmission has stopped, after a run of months without a case.</summary>
/// <param name="MonthsWithoutCase">
/// Months reported as zero since the last case. Months not reported do not count.
/// </param>
/// <param name="Chance">
/// That no dog infected within the site is now incubating or rabid, given the assumed reported share.
/// </param>
public sealed record StoppedTransmission(int MonthsWithoutCase, double Chance);

/// <summary>What the <c>forecast</c> step finds. Every <see cref="Interval"/> is a median with its 90% range.</summary>
public sealed record ForecastResult
{
    public const double Level = 0.9;

    /// <summary>The run month, whose last day is the reference date.</summary>
    public required Month Month { get; init; }

    /// <summary>Reported cases in each of the next six months, once all their reports are in.</summary>
    public required IReadOnlyList<MonthForecast> Ahead { get; init; }

    /// <summary>Reported cases over those six months together.</summary>
    public required Interval AheadTotal { get; init; }

    /// <summary>
    /// The cases expected for the run month from the months before it, cut to the share of its reports that should be
    /// in by now, so that it can stand beside the month's count.
    /// </summary>
    public required MonthForecast Expected { get; init; }

    /// <summary>One for each month from the first that was reported to the run month.</summary>
    public required IReadOnlyList<FittedMonth> Fitted { get; init; }

    /// <summary>
    /// The effective reproduction number: dogs infected by each rabid dog over about the last three months.
    /// </summary>
    public required Interval Reproduction { get; init; }

    /// <summary>The chance that the next six months will have more reported cases than the last six.</summary>
    public required double ChanceRising { get; init; }

    public required TransmissionTrend Trend { get; init; }

    /// <summary>
    /// The share of rabid dogs assumed to be reported. The true numbers and <see cref="Stopped"/> rest on it.
    /// </summary>
    public required double ReportedShare { get; init; }

    /// <summary>Dogs that became rabid in the run month, reported or not.</summary>
    public required Interval RabidDogsInMonth { get; init; }

    /// <summary>Dogs that became rabid in the last 12 months (or all months, if fewer), reported or not.</summary>
    public required Interval RabidDogsInYear { get; init; }

    /// <summary>Dogs incubating rabies at the end of the run month.</summary>
    public required Interval ExposedNow { get; init; }

    /// <summary>Dogs rabid at the end of the run month.</summary>
    public required Interval RabidNow { get; init; }

    /// <summary>Infected dogs that arrive from outside in a year.</summary>
    public required Interval ImportsPerYear { get; init; }

    /// <summary>Null unless at least three months were reported without a case since the last one.</summary>
    public StoppedTransmission? Stopped { get; init; }

    /// <summary>How much of the newest months has been reported, and whether the run month is provisional.</summary>
    public required Completeness Completeness { get; init; }

    /// <summary>Null until the site has a reported month after its first 36.</summary>
    public TrackRecord? TrackRecord { get; init; }

    /// <summary>What last month's bulletin forecast for the run month. Null where none was published.</summary>
    public PublishedForecast? LastPublished { get; init; }

    public IReadOnlyList<Notice> Warnings { get; init; } = [];
}
