using RabiesPipeline.Models.Areas;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Forecasting.Delays;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Signals;

/// <summary>
/// Alarms, elimination status, coverage and testing for a site and its areas, and the areas to vaccinate first.
/// </summary>
public sealed class SignalsAnalysis
{
    private const int ChartMonths = 36;

    private readonly SiteData data;
    private readonly SignalsSettings settings;
    private readonly Completeness completeness;
    private readonly CalibrationResult? calibration;
    private readonly KnownCases known;
    private readonly Positivity? positivity;
    private readonly ILookup<string?, CampaignRecord> campaigns;
    private readonly HashSet<string?> counted;

    private SignalsAnalysis(
        SiteData data,
        SignalsSettings settings,
        Completeness completeness,
        CalibrationResult? calibration
    )
    {
        this.data = data;
        this.settings = settings;
        this.completeness = completeness;
        this.calibration = calibration;
        known = new(data, completeness);
        positivity = Positivity.Of(data, ChartMonths);
        campaigns = data
            .Campaigns.Where(campaign => campaign.Dogs > 0 || campaign.Coverage > 0)
            .ToLookup(campaign => campaign.Area);
        counted = [.. data.Population.Select(record => record.Area)];
    }

    /// <param name="calibration">Gives the coverage, which is unknown without it.</param>
    /// <param name="published">The newest earlier month's result, which says what alarms have been announced.</param>
    public static Outcome<SignalsResult> Run(
        SiteData data,
        SignalsSettings settings,
        Completeness completeness,
        CalibrationResult? calibration,
        SignalsResult? published
    ) =>
        From(
            new(data, new(), completeness),
            settings,
            calibration,
            AreaForecaster.Run(data, completeness, null).Result,
            published
        );

    /// <param name="forecast">Orders the areas to vaccinate.</param>
    internal static Outcome<SignalsResult> From(
        SiteFacts facts,
        SignalsSettings settings,
        CalibrationResult? calibration,
        AreasResult? forecast,
        SignalsResult? published
    ) =>
        facts.Data.Cases.MonthsReported == 0
            ? new Notice("signals.noMonthReported")
            : new SignalsAnalysis(facts.Data, settings, facts.Completeness, calibration).Result(
                published,
                new(facts, forecast, settings.CoverageTarget)
            );

    private SignalsResult Result(SignalsResult? published, Priorities priorities)
    {
        var siteRule = AlarmRule.ForSite(settings);
        var areaRule = AlarmRule.ForAreas(settings, data.Areas.Count);
        var siteChecks = EliminationRules
            .Latest(known.Site, ChartMonths)
            .Months.Select(month => Check(null, siteRule, known.Site, month))
            .ToList();
        List<Alarm> recent =
        [
            .. RecentAlarms(null, known.Site, siteRule),
            .. data.Areas.SelectMany(area => RecentAlarms(area.Name, known.Of(area.Name), areaRule)),
        ];
        List<Alarm> alarms =
        [
            .. recent
                .Where(alarm => IsNews(alarm, published))
                .OrderBy(alarm => alarm.Area is not null)
                .ThenByDescending(alarm => alarm.Month)
                .ThenByDescending(alarm => alarm.Observed),
        ];
        var areas = data
            .Areas.Select(area => Place(area, Check(area.Name, areaRule, known.Of(area.Name), data.Month), alarms))
            .ToList();
        return new()
        {
            Site = Place(null, siteChecks[^1], alarms),
            Areas = areas,
            Alarms = alarms,
            RecentAlarms = recent,
            SiteChecks = siteChecks,
            NotChecked = NotChecked(siteChecks[^1]),
            CoverageTarget = settings.CoverageTarget,
            VaccinateFirst = priorities.Rank(areas),
            PriorityRule = priorities.Rule,
            TestsByMonth = positivity?.ByMonth() ?? [],
            Warnings = [.. Warnings(areas)],
        };
    }

    private IEnumerable<Notice> Warnings(List<PlaceSignals> areas)
    {
        if (known.MostAreUnplaced)
        {
            yield return new Notice("signals.casesWithoutArea").WithCount("count", known.RecentUnplaced);
        }

        var unmapped = data
            .Areas.Zip(areas)
            .Count(area =>
                area is { First: { IsOnMap: false, Neighbours.Count: 0 }, Second.Status: EliminationStatus.Absent }
            );
        if (unmapped > 0 && EliminationRules.Latest(known.Site, SignalsAssumptions.AbsenceMonths).Total > 0)
        {
            yield return new Notice("signals.neighboursUnknown").WithCount("count", unmapped);
        }
    }

    private MonthCheck Check(string? area, AlarmRule rule, MonthlyCounts cases, Month month) =>
        rule.Check(cases, month, area is null ? completeness.ShareOf(month) : completeness.DelayShareOf(data, month));

    private IEnumerable<Alarm> RecentAlarms(string? area, MonthlyCounts cases, AlarmRule rule) =>
        from month in EliminationRules.Latest(cases, SignalsAssumptions.OpenMonths).Months
        where cases[month] > 0
        let check = Check(area, rule, cases, month)
        where check.IsAlarm
        let clear = EliminationRules.ClearMonthsBefore(cases, month)
        select clear >= SignalsAssumptions.AbsenceMonths
            ? new Alarm(area, month, AlarmKind.Return, cases[month]!.Value, Expected: null, Threshold: 0, clear)
            : new Alarm(
                area,
                month,
                AlarmKind.Excess,
                cases[month]!.Value,
                check.Expected,
                check.Threshold!.Value,
                ClearMonths: null
            );

    // A first bulletin announces only the alarms of the newest reported month and of months with reports still to come.
    private bool IsNews(Alarm alarm, SignalsResult? published) =>
        published is null
            ? completeness.ShareOf(alarm.Month) < 1
                || Month.Range(alarm.Month + 1, data.Month).All(later => known.Site[later] is null)
            : !published.RecentAlarms.Any(old => old.Area == alarm.Area && old.Month == alarm.Month);

    private static Notice? NotChecked(MonthCheck check) =>
        check switch
        {
            { Observed: null } => new Notice("signals.notChecked.notReported").WithMonth("month", check.Month),
            { Threshold: null } => new("signals.notChecked.shortHistory"),
            _ => null,
        };

    private PlaceSignals Place(Area? area, MonthCheck check, List<Alarm> alarms)
    {
        var cases = area is null ? known.Site : known.Of(area.Name);
        var year = EliminationRules.Latest(cases, 12);
        var lastCase = EliminationRules.LastCase(cases);
        var reported = year.MonthsReported;
        var coverage = CoverageOf(area);
        var confirmed = known.Confirmed(area?.Name);
        var back = EliminationRules.Return(cases);
        return new()
        {
            Area = area?.Name,
            Status = back is null ? Status(area, confirmed) : EliminationStatus.Reintroduced,
            Reintroduction = back,
            ThisMonth = check,
            HasAlarm = alarms.Exists(alarm => alarm.Area == area?.Name),
            CasesLast12Months = reported == 0 ? null : year.Total,
            ReportedOfLast12Months = reported,
            NeighbourCasesLast12Months = area is null ? 0 : known.InNeighbours(area, 12),
            LastCase = lastCase,
            MonthsSinceLastCase = data.Month - lastCase,
            ClearMonths = EliminationRules.ClearMonthsBefore(confirmed, data.Month + 1),
            LastCampaign = LastCampaign(area),
            Coverage = coverage,

            // Coverage comes back from pulses, so exactly 70% can be a rounding error short.
            MeetsTarget =
                coverage < settings.CoverageTarget - 1e-9 ? false
                : coverage is null || calibration!.CoverageIsRough ? null
                : true,
            TestsLast12Months = positivity?.InLast12Months(area?.Name),
        };
    }

    // A name that only the case files use may be a misspelling, so the lack of a campaign under it is not a coverage of
    // 0.
    private bool IsOnlyAName(Area area) =>
        !area.IsOnMap && !campaigns.Contains(area.Name) && !counted.Contains(area.Name);

    private double? CoverageOf(Area? area) =>
        area is null ? calibration?.CoverageInYearTo(data.Month)
        : calibration?.CoverageInYearTo(data.Month, area.Name) is { } coverage && (coverage > 0 || !IsOnlyAName(area))
            ? coverage
        : null;

    private EliminationStatus Status(Area? area, MonthlyCounts cases)
    {
        var status = EliminationRules.Status(
            cases,
            besideCases: area is not null && known.InNeighbours(area, SignalsAssumptions.AbsenceMonths) > 0
        );
        var isAbsent = status is EliminationStatus.Absent or EliminationStatus.AbsentButVulnerable;
        var isUnwatched =
            area is not null
            && (known.MostAreUnplaced || (IsOnlyAName(area) && data.Areas.Any(other => other.IsOnMap)));
        var isGoodNews = isAbsent || status == EliminationStatus.Declining;
        return (isAbsent && isUnwatched) || (isGoodNews && cases[data.Month] is null)
            ? EliminationStatus.Unknown
            : status;
    }

    // A campaign that names no area covers them all. One that is still running counts up to the end of the run month.
    private DateOnly? LastCampaign(Area? area) =>
        (area is null ? campaigns.SelectMany(group => group) : campaigns[area.Name].Concat(campaigns[null])).Max(
            campaign => campaign.End > data.Month.LastDay ? data.Month.LastDay : (DateOnly?)campaign.End
        );
}
