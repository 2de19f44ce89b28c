using System.Globalization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>Where the normal yearly coverage comes from.</summary>
public enum CoverageBasis
{
    /// <summary>The site's <c>campaignPlan</c>.</summary>
    Plan,

    /// <summary>The mean of the last three years, which is 0 where campaigns have stopped.</summary>
    RecentYears,

    /// <summary>
    /// There is no usable record. The 0 stands for "nothing beyond what goes on now", and must not be shown as a
    /// coverage.
    /// </summary>
    Unknown,
}

/// <summary>Turns a site's scenarios into pulses and changes, from the day after the run month.</summary>
public sealed class ScenarioPlanner
{
    // The default scenarios. The two ratios are those used for Arequipa in 2020 by Raynor and others (2021),
    // doi:10.1371/journal.pntd.0009414.

    /// <summary>Coverage in a disruption over normal coverage: 12.3% / 58%.</summary>
    private const double DisruptedCoverage = 0.21;

    /// <summary>Survival of a rabid dog in a disruption over normal survival: 3.7 / 2.53 days.</summary>
    private const double DisruptedSurvival = 1.46;

    /// <summary>The share of dogs that a strong programme reaches in a year. Assumed.</summary>
    private const double HighCoverage = 0.8;

    private readonly Month first;
    private readonly NormalYear normal;
    private readonly double rabiesDeathRate;

    /// <param name="scenarios">Null or empty for the default ones.</param>
    public ScenarioPlanner(
        IReadOnlyList<ScenarioSettings>? scenarios,
        CampaignPlan? plan,
        CalibrationResult calibration,
        SiteData data
    )
    {
        var pulses = calibration.Pulses;
        first = data.Month + 1;
        rabiesDeathRate = calibration.RabiesDeathRate.Value;
        normal = new(pulses, data.Month, plan);
        Scenarios = WithUniqueNames(scenarios is { Count: > 0 } ? Listed(scenarios) : Defaults());
        Assumptions = Assumption(pulses) is { } assumption ? [assumption] : [];
    }

    /// <summary>In the order given. At least one is unchanged.</summary>
    public IReadOnlyList<Scenario> Scenarios { get; }

    /// <summary>The first unchanged scenario, against which the others are measured.</summary>
    public Scenario Unchanged => Scenarios.First(scenario => scenario.ChangedMonths == 0);

    public double NormalCoverage => normal.YearlyCoverage;

    public CoverageBasis Basis => normal.Basis;

    /// <summary>What a reader must know about the normal year, where the records leave it in doubt.</summary>
    public IReadOnlyList<Notice> Assumptions { get; }

    /// <summary>A lasting yearly coverage, at the site's usual times of year.</summary>
    public Scenario WithCoverage(double coverage) =>
        Build(
            string.Create(CultureInfo.InvariantCulture, $"{coverage * 100:0.#}% coverage"),
            Scenario.Horizon,
            coverage
        ) with
        {
            Label = new Notice("scenario.coverage").WithShare("coverage", coverage),
        };

    private Notice? Assumption(IReadOnlyList<Pulse> pulses) =>
        (Basis, pulses.Where(pulse => pulse.Coverage > 0).Max(pulse => (Month?)Month.Of(pulse.End))) switch
        {
            (CoverageBasis.Unknown, _) => new Notice("scenario.coverageUnknown"),
            (CoverageBasis.Plan, _) when pulses.Count == 0 && NormalCoverage > 0 => new Notice(
                "scenario.planWithoutHistory"
            ).WithShare("coverage", NormalCoverage),
            (CoverageBasis.RecentYears, { } last) when NormalCoverage == 0 => new Notice(
                "scenario.campaignsStopped"
            ).WithMonth("month", last),
            (CoverageBasis.RecentYears, { } last) when first - last > 18 => new Notice("scenario.campaignsLapsed")
                .WithMonth("month", last)
                .WithShare("coverage", NormalCoverage),
            _ => null,
        };

    private IEnumerable<Scenario> Defaults() =>
        [
            NoDisruption(),
            .. Enumerable
                .Range(1, 3)
                .Select(years =>
                    Build(
                        years == 1 ? "1 year of disruption" : $"{years} years of disruption",
                        12 * years,
                        NormalCoverage * DisruptedCoverage
                    ) with
                    {
                        Label = new Notice("scenario.disruption").WithCount("count", years),
                        SurvivalFactor = DisruptedSurvival,
                    }
                ),
            WithCoverage(HighCoverage),
        ];

    private Scenario[] Listed(IReadOnlyList<ScenarioSettings> settings)
    {
        var listed = settings
            .Select(scenario =>
            {
                var changes = (scenario.Coverage ?? scenario.SurvivalDays ?? scenario.ReportedShare) is not null;
                return Build(
                    scenario.Name,
                    changes ? Math.Min(scenario.Months ?? Scenario.Horizon, Scenario.Horizon) : 0,
                    scenario.Coverage
                ) with
                {
                    SurvivalFactor = (scenario.SurvivalDays * rabiesDeathRate) ?? 1,
                    ReportedShare = scenario.ReportedShare,
                };
            })
            .ToArray();
        return listed.Any(scenario => scenario.ChangedMonths == 0) ? listed : [NoDisruption(), .. listed];
    }

    private Scenario NoDisruption() => Build("No disruption", 0, null) with { Label = new("scenario.noDisruption") };

    private Scenario Build(string name, int changedMonths, double? coverage) =>
        new()
        {
            Name = name,
            First = first,
            ChangedMonths = changedMonths,
            NormalCoverage = NormalCoverage,
            Coverage = coverage,
            Pulses = normal.Pulses(Scenario.Horizon, changedMonths, coverage),
        };

    private static Scenario[] WithUniqueNames(IEnumerable<Scenario> scenarios)
    {
        var taken = new HashSet<string>();
        return
        [
            .. scenarios.Select(scenario =>
                scenario with
                {
                    Name = Enumerable
                        .Range(1, int.MaxValue)
                        .Select(copy => copy == 1 ? scenario.Name : $"{scenario.Name} ({copy})")
                        .First(taken.Add),
                }
            ),
        ];
    }
}
