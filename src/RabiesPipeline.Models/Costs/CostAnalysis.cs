using RabiesPipeline.Models.Calibration;
using RabiesPipeline.Models.Detection;
using RabiesPipeline.Models.Facts;
using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.People;
using RabiesPipeline.Models.Planning;
using RabiesPipeline.Models.Scenarios;
using RabiesPipeline.Statistics.Sampling;
using RabiesPipeline.Statistics.Summaries;

namespace RabiesPipeline.Models.Costs;

/// <summary>Five years of one option.</summary>
/// <param name="RabidDogs">For each draw, one number for each year. The draws of all options are paired.</param>
internal sealed record CostedFuture(Scenario Scenario, IReadOnlyList<IReadOnlyList<int>> RabidDogs)
{
    /// <summary>Where it is known. Otherwise the scenario's coverage is costed in every area.</summary>
    public double? YearlyCost { get; init; }
}

/// <summary>Puts prices on the scenarios and the plan, and compares each with not vaccinating dogs.</summary>
internal sealed class CostAnalysis(SiteFacts facts, PlanResult plan, PeopleModel people, CostSettings settings)
{
    private const int Runs = 2048;

    // The spread of ln(price) for a price from elsewhere: Pemba's cost per dog ran from 4.2 to 10.8 about 6.5.
    private const double PriceLogSd = 0.24;

    private Prices Prices => plan.Work.Prices;

    /// <summary>The comparator: nothing changes, but that no more dogs are vaccinated.</summary>
    public static Scenario WithoutVaccination(ScenarioPlanner planner) =>
        planner.WithCoverage(0) with
        {
            Name = "No dog vaccination",
            Label = new(planner.Basis == CoverageBasis.Unknown ? "costs.noneAdded" : "costs.noVaccination"),
        };

    /// <summary>The plan in each of five years, as the model of the whole site sees it.</summary>
    public static Scenario Repeating(PlanResult plan, Scenario unchanged)
    {
        var coverage = plan.Total.Vaccinated / plan.Visits.Sum(visit => visit.Dogs ?? 0);
        var shares = new double[12];
        foreach (var visit in plan.Visits.Where(visit => visit.Vaccinated > 0))
        {
            shares[visit.Month!.Value.Number - 1] += (double)visit.Vaccinated / plan.Total.Vaccinated;
        }

        var calendar = new CampaignCalendar(shares, null);
        return unchanged with
        {
            Name = "The plan",
            Label = new Notice("costs.plan"),
            ChangedMonths = Scenario.Horizon,
            Coverage = coverage,
            Pulses =
            [
                .. Enumerable
                    .Range(0, Scenario.Horizon)
                    .Select(ahead => calendar.PulseIn(plan.First + ahead, coverage))
                    .OfType<Pulse>(),
            ],
        };
    }

    /// <param name="futures">The comparator first.</param>
    public CostsResult Run(IReadOnlyList<CostedFuture> futures, Seed seed)
    {
        var (rabidShare, recorded) = Patients();
        var others = settings.OtherPatientsPerYear ?? recorded ?? AsManyAgain();
        var random = seed.Stream();
        var draws = Enumerable.Range(0, Runs).Select(_ => Draw(random)).ToArray();
        var runs = futures.Select(future => Simulate(future, draws, rabidShare, others)).ToArray();
        return new(
            [.. futures.Select((future, i) => Summarise(future, runs[i], i == 0 ? null : runs[0]))],
            settings.DiscountRate,
            settings.LifeYearsPerDeath,
            others,
            settings.OtherPatientsPerYear is not null ? OtherPatientsBasis.Set
                : recorded is not null ? OtherPatientsBasis.Records
                : OtherPatientsBasis.Assumed
        );
    }

    private static Interval Range(IEnumerable<double> draws) => Interval.OfDraws(draws, HumanRates.Level);

    // The share of the modelled exposures that rabid dogs cause, and the other patients of a year where records tell.
    private (double RabidShare, double? Others) Patients()
    {
        var months = facts.Data.Humans.Where(month => month.Exposures is not null).TakeLast(12).ToList();
        var rate = people.Rates.ExposuresPerRabidDog;
        var countsHealthyDogs =
            months.Exists(month => month.Bites is not null)
            || rate.Value > PeopleAssumptions.ExposuresPerRabidDog * PeopleAssumptions.ImplausibleRatio;
        if (months.Count == 0 || !countsHealthyDogs)
        {
            return (1, null);
        }

        var isGraded = months.TrueForAll(month => month.Bites?.HighRisk is not null);
        var share =
            isGraded || rate.Source != ParameterSource.Estimated
                ? 1
                : Math.Min(1, PeopleAssumptions.ExposuresPerRabidDog / rate.Value);
        var all = 12 * months.Average(month => BiteIndicators.CoursesIn(month));
        var rabid = isGraded
            ? 12 * months.Average(month => GradedBites.Treated(month.Bites!))
            : RecentRabidDogs() * rate.Value * share * people.Rates.TreatedShare.Value;
        return (share, Math.Max(0, all - rabid));
    }

    // With free treatment Pemba had 37 such patients a year, beside about 35 bitten by rabid dogs.
    private double AsManyAgain() =>
        RecentRabidDogs() * people.Rates.ExposuresPerRabidDog.Value * people.Rates.TreatedShare.Value;

    // In a year, at the pace of the last 36 months that were reported.
    private double RecentRabidDogs() =>
        12
        * (facts.Data.Cases.Counts.Where(count => count is not null).TakeLast(36).Average() ?? 0)
        / facts.Rates.ReportedShare.Value;

    private Uncertain Draw(RandomStream random)
    {
        double Factor(bool isAssumed) => isAssumed ? Math.Exp(PriceLogSd * random.Normal()) : 1;
        var dogs = facts.DogEstimate?.Ratio is { } ratio
            ? ratio.Value / double.Lerp(ratio.Low, ratio.High, random.Uniform())
            : 1;
        return new(
            people.Rates.Draw(random),
            Factor(Prices.Assumed.Any(item => item != PricedItem.Course)),
            Prices.PerCourse * Factor(Prices.Assumed.Contains(PricedItem.Course)),
            dogs
        );
    }

    private double Weight(int year) => Math.Exp(-settings.DiscountRate * year);

    private double VaccinationIn(int year, Scenario scenario)
    {
        var changed = Math.Clamp(scenario.ChangedMonths - (12 * year), 0, 12) / 12.0;
        var coverage = double.Lerp(scenario.NormalCoverage, scenario.Coverage ?? scenario.NormalCoverage, changed);
        return (double)plan.Visits.Sum(visit => plan.Work.Cost(plan.Work.DosesFor(coverage, visit.Dogs ?? 0)));
    }

    // Deaths are each run's expected number, so that chance in who dies does not pass for a difference between options.
    private Outcomes[] Simulate(CostedFuture future, Uncertain[] draws, double rabidShare, double others)
    {
        var vaccination = Enumerable
            .Range(0, Scenario.Horizon / 12)
            .Sum(year => Weight(year) * (future.YearlyCost ?? VaccinationIn(year, future.Scenario)));
        return
        [
            .. draws.Select(
                (draw, run) =>
                {
                    var (exposures, treated, risk) = draw.Rates;
                    var years = future.RabidDogs[run % future.RabidDogs.Count];
                    var courses = years.Select(
                        (dogs, year) => Weight(year) * ((dogs * exposures * rabidShare * treated) + others)
                    );
                    return new Outcomes(
                        vaccination * draw.VaccinationPrice * draw.Dogs,
                        courses.Sum() * draw.PerCourse,
                        years.Sum(dogs => (double)dogs) * exposures * (1 - treated) * risk
                    );
                }
            ),
        ];
    }

    private CostedOption Summarise(CostedFuture future, Outcomes[] runs, Outcomes[]? comparator)
    {
        var deaths = people.Project(future.Scenario.Name, future.RabidDogs).Total.Deaths;
        var years = settings.LifeYearsPerDeath;
        var differences = comparator
            ?.Zip(runs, (other, own) => (ExtraCost: own.Cost - other.Cost, Averted: other.Deaths - own.Deaths))
            .ToArray();
        return new(
            future.Scenario.Name,
            future.Scenario.Label,
            Range(runs.Select(run => run.Vaccination)),
            Range(runs.Select(run => run.Treatment)),
            deaths,
            new(deaths.Value * years, deaths.Low * years, deaths.High * years),
            differences is null ? null : Range(differences.Select(run => run.Averted)),
            differences is null ? null : CostPerDeath.Of(differences)
        );
    }

    /// <param name="VaccinationPrice">A factor on the prices in force.</param>
    /// <param name="Dogs">A factor on a number of dogs that is estimated from people.</param>
    private readonly record struct Uncertain(HumanDraw Rates, double VaccinationPrice, double PerCourse, double Dogs);

    private readonly record struct Outcomes(double Vaccination, double Treatment, double Deaths)
    {
        public double Cost => Vaccination + Treatment;
    }
}
