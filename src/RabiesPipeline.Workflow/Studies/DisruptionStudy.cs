using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>
/// Rabies arrives, campaigns control it, and then control is disrupted (Raynor and others 2021, Arequipa).
/// </summary>
internal sealed record DisruptionStudy : Study, IValidatableObject
{
    private const int MostHistoryYears = 100;

    [Description("Dogs in the city.")]
    [Range(2, 1e9)]
    public double Dogs { get; init; } = 203_183;

    [Description("Dogs infected by one rabid dog where none is immune, at survivalDays.")]
    [Range(0d, 20)]
    public double R0 { get; init; } = 1.44;

    [Description("Mean days from a bite to the onset of rabies.")]
    [Range(1d, 365)]
    public double IncubationDays { get; init; } = SiteParameters.DefaultIncubationDays;

    [Description("Mean days from onset to death, before the disruption.")]
    [Range(0.25, 60)]
    public double SurvivalDays { get; init; } = 2.534247;

    [Description("Mean days that a dog lives.")]
    [Range(30d, 7300)]
    public double LifeDays { get; init; } = 1099.203;

    [Description("Mean days for which a vaccinated dog stays immune.")]
    [Range(30d, 36500)]
    public double ImmunityDays { get; init; } = 365;

    [Description("The share of rabid dogs that are reported.")]
    [Range(0d, 1)]
    public double ReportedShare { get; init; } = 0.1;

    [Description("The day on which one exposed dog arrives.")]
    public DateOnly Introduced { get; init; } = new(2014, 3, 16);

    [Description("The one-day campaigns between the introduction and the disruption.")]
    public IReadOnlyList<StudyCampaign> Campaigns { get; init; } = [];

    [Description("The day from which the futures differ.")]
    public DateOnly Disrupted { get; init; } = new(2020, 3, 16);

    [Description("One year with one campaign, at each coverage and each survival.")]
    public OneYearPlan? OneYear { get; init; }

    [Description("Several years, of which the first few are disrupted.")]
    public DisruptionsPlan? Disruptions { get; init; }

    private SeivRates Rates =>
        new()
        {
            R0 = R0,
            OnsetRate = 1 / IncubationDays,
            RabiesDeathRate = 1 / SurvivalDays,
            BackgroundDeathRate = 1 / LifeDays,
            ImmunityLossRate = 1 / ImmunityDays,
        };

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Introduced.Year is < 1800 or > 2200)
        {
            yield return new("give a day between the years 1800 and 2200.", [nameof(Introduced)]);
            yield break;
        }

        if (Disrupted <= Introduced || Disrupted > Introduced.AddYears(MostHistoryYears))
        {
            yield return new(
                $"give a day after \"introduced\", and within {MostHistoryYears} years of it.",
                [nameof(Disrupted)]
            );
            yield break;
        }

        foreach (
            var (number, _) in Campaigns
                .Index()
                .Where(entry => entry.Item.Date < Introduced || entry.Item.Date >= Disrupted)
        )
        {
            yield return new(
                "give a day from \"introduced\" to the day before \"disrupted\".",
                [$"campaigns[{number}].date"]
            );
        }

        foreach (
            var (first, property) in new[]
            {
                (OneYear?.Campaign, "oneYear.campaign"),
                (Disruptions?.FirstCampaign, "disruptions.firstCampaign"),
            }
        )
        {
            if (first < Disrupted || first >= Disrupted.AddYears(1))
            {
                yield return new($"give a day in the year that starts on \"disrupted\" ({Disrupted:O}).", [property]);
            }
        }
    }

    public override StudyReport Run(Phrasebook book, int threads)
    {
        Pulse[] pulses =
        [
            .. Campaigns
                .OrderBy(campaign => campaign.Date)
                .Select(campaign => new Pulse(campaign.Date, campaign.Date, campaign.Coverage)),
        ];
        var history = SeivModel.Solve(Rates, new(Dogs - 1, 1, 0, 0), Course(Introduced, Disrupted, pulses));
        var start = history[^1].State;
        return new DisruptionReport(
            new(Rates, ReportedShare, pulses, history, [.. OneYearRuns(start)], [.. DisruptedRuns(start)]),
            book
        ).Write();
    }

    private IEnumerable<OneYearRun> OneYearRuns(SeivState start) =>
        OneYear is not { } plan
            ? []
            : from survival in plan.SurvivalDays
            from coverage in plan.Coverages
            let course = Course(Disrupted, Disrupted.AddYears(1), [new(plan.Campaign, plan.Campaign, coverage)])
            select new OneYearRun(survival, coverage, SeivModel.Solve(Surviving(survival), start, course));

    private IEnumerable<DisruptedRun> DisruptedRuns(SeivState start) =>
        Disruptions is not { } plan
            ? []
            : plan.DisruptedYears.Select(length =>
            {
                var pulses = Enumerable
                    .Range(0, plan.Years)
                    .Select(year => new Pulse(
                        plan.FirstCampaign.AddYears(year),
                        plan.FirstCampaign.AddYears(year),
                        plan.In(year, length).Coverage
                    ));
                var course = Course(Disrupted, Disrupted.AddYears(plan.Years), [.. pulses]) with
                {
                    SurvivalFactor = plan.During.SurvivalDays / plan.Normal.SurvivalDays,
                    UsualSurvivalFrom = Disrupted.AddYears(length),
                };
                return new DisruptedRun(length, SeivModel.Solve(Surviving(plan.Normal.SurvivalDays), start, course));
            });

    /// <summary>Another α with the same β.</summary>
    private SeivRates Surviving(double days)
    {
        var changed = Rates with { R0 = 1, RabiesDeathRate = 1 / days };
        return changed with { R0 = Rates.TransmissionRate / changed.TransmissionRate };
    }

    /// <summary>
    /// Stops at both ends, at each anniversary, at each month's start and on both sides of each campaign.
    /// </summary>
    private SeivCourse Course(DateOnly first, DateOnly last, Pulse[] pulses)
    {
        var anniversaries = Enumerable.Range(0, last.Year - first.Year + 1).Select(first.AddYears);
        var edges = pulses.SelectMany(pulse => new[] { pulse.Start, pulse.End.AddDays(1) });
        DateOnly[] stops =
        [
            .. SeivCourse.MonthEnds(Month.Of(first), Month.Of(last) - 1),
            .. anniversaries,
            .. edges,
            last,
        ];
        return new(first, [.. stops.Where(day => day <= last).Distinct().Order()], DogNumbers.Constant(Dogs))
        {
            Pulses = pulses,
        };
    }
}
