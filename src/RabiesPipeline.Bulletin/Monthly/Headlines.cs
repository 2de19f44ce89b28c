using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Forecasting;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Models.Signals;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>What the shortest fall in vaccination costs over five years, against the unchanged one.</summary>
/// <param name="ExtraCases">Reported cases: the median and 95% range of paired runs.</param>
public sealed record DisruptionCost(string Scenario, Interval ExtraCases);

/// <summary>
/// The numbers of page 1 before rounding, as <c>summary.json</c> holds them. Null is what the data cannot tell.
/// </summary>
public sealed record Headlines
{
    /// <summary>After this many months without a case, a trend would only repeat the model's assumptions.</summary>
    internal const int SilentMonths = 6;

    private const int TrendMonths = 3;

    /// <summary>In the run month.</summary>
    public required int? Cases { get; init; }

    /// <summary>Late reports may still raise <see cref="Cases"/>.</summary>
    public required bool Provisional { get; init; }

    /// <summary>What the months before pointed to for the run month: the median and 90% range.</summary>
    public required Interval? Expected { get; init; }

    /// <summary>The cases pass that range, or raise an alarm for the whole site.</summary>
    public required bool Surge { get; init; }

    /// <summary>Summed over the months that were reported.</summary>
    public required int? CasesLast12Months { get; init; }

    /// <summary>In the 12 months before those, where all 24 were reported.</summary>
    public required int? CasesYearBefore { get; init; }

    /// <summary>Whole months reported as zero since the last case. Null unless the run month is whole.</summary>
    public required int? MonthsWithoutCase { get; init; }

    /// <summary>The month, within the last 12, in which rabies came back after at least 24 clear months.</summary>
    public required Month? BackSince { get; init; }

    public required TransmissionTrend? Trend { get; init; }

    /// <summary>The chance that the next six months will have more reported cases than the last six.</summary>
    public required double? ChanceRising { get; init; }

    /// <summary>
    /// The chance that local transmission has stopped, where the recent months without a case are all whole.
    /// </summary>
    public required double? ChanceStopped { get; init; }

    /// <summary>The share of dogs vaccinated in the last 12 months.</summary>
    public required double? Coverage { get; init; }

    public required double CoverageTarget { get; init; }

    /// <summary>Places with an alarm, the site as a whole counting as one. Null where no check could be made.</summary>
    public required int? Alarms { get; init; }

    /// <summary>Reported cases in the next six months together: the median and 90% range.</summary>
    public required Interval? NextSixMonths { get; init; }

    /// <summary>The start of the list of areas to vaccinate first.</summary>
    public required IReadOnlyList<string> VaccinateFirst { get; init; }

    public required DisruptionCost? Disruption { get; init; }

    public static Headlines Of(BulletinInput input)
    {
        var signals = input.Signals;
        var forecast = input.Forecast;
        var isWhole = input.IsWhole(input.Month);

        var cases = input.CasesIn(input.Month);
        var surge = cases > forecast?.Expected.Central90.High || signals?.Site.ThisMonth.IsAlarm == true;

        // A model is not believed when it says that the cases are not rising, if they lie far above what it expected or
        // if recent reports are lacking.
        var recentMonths = Month.Range(input.Month - (TrendMonths - 1), input.Month);
        var doubted =
            (surge || !recentMonths.All(input.IsWhole))
            && forecast?.Trend is not (TransmissionTrend.Rising or TransmissionTrend.LikelyRising);
        var sinceLastCase = input
            .Data.Cases.Months.TakeLast(SignalsAssumptions.AbsenceMonths)
            .Where(month => !(month <= signals?.Site.LastCase));
        var trending = cases is null || signals?.Site.ClearMonths >= SilentMonths || doubted ? null : forecast;
        return new()
        {
            Cases = cases,
            Provisional = input.IsProvisional(input.Month),
            Expected = cases is null ? null : forecast?.Expected.Central90,
            Surge = surge,
            CasesLast12Months =
                input.LastYear.Total > 0 || input.LastYear.Months.Any(input.IsWhole) ? input.LastYear.Total : null,
            CasesYearBefore = input.YearBefore,
            MonthsWithoutCase = isWhole || cases > 0 ? signals?.Site.ClearMonths : null,
            BackSince = signals?.Site.Reintroduction?.Month,
            Trend = trending?.Trend,
            ChanceRising = trending?.ChanceRising,
            ChanceStopped = sinceLastCase.All(input.IsWhole) ? forecast?.Stopped?.Chance : null,
            Coverage = signals is null ? input.Calibration?.CoverageInYearTo(input.Month) : signals.Site.Coverage,
            CoverageTarget = input.CoverageTarget,
            Alarms =
                signals is null or { Alarms: [], NotChecked: not null } || (cases is null && signals.Alarms.Count == 0)
                    ? null
                    : signals.Alarms.DistinctBy(alarm => alarm.Area).Count(),
            NextSixMonths = forecast?.AheadTotal,
            VaccinateFirst =
            [
                .. (signals?.VaccinateFirst ?? []).Take(Priorities.NamedAreas).Select(priority => priority.Area),
            ],
            Disruption = input.Scenarios is { } scenarios ? MildestDisruption(scenarios) : null,
        };
    }

    private static DisruptionCost? MildestDisruption(ScenariosResult result) =>
        (
            from scenario in result.Scenarios
            where scenario.Coverage < scenario.NormalCoverage
            let path = result.PathOf(scenario.Name, ScenarioModel.Stochastic, ScenarioMeasure.ExtraReportedSoFar)
            where path?.Months[^1].Value >= 1
            orderby scenario.ChangedMonths
            select new DisruptionCost(scenario.Name, path!.Months[^1])
        ).FirstOrDefault();
}
