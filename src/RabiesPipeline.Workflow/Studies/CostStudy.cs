using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using RabiesPipeline.Bulletin.Phrases;
using RabiesPipeline.Bulletin.Studies;
using RabiesPipeline.Models.Costs;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.Workflow.Studies;

/// <summary>What treating bites and vaccinating dogs cost for each death averted (Lushasi and others 2023).</summary>
internal sealed record CostStudy : Study, IValidatableObject
{
    [Description("The currency of every price.")]
    public string Currency { get; init; } = Prices.Dollars;

    [Description("Years to run.")]
    [Range(1, 50)]
    public int Years { get; init; } = 10;

    [Description("The yearly rate at which later costs are discounted.")]
    [Range(0, 0.5)]
    public double DiscountRate { get; init; } = 0.03;

    [Description("Years of life lost with each death.")]
    [Range(1d, 100)]
    public double LifeYearsPerDeath { get; init; } = 48.5;

    [Description("The costs of a campaign.")]
    public required CampaignValues Campaign { get; init; }

    [Description("The bites of a rabid dog, and what follows them.")]
    public BiteValues Bites { get; init; } = new();

    [Description("Rabid dogs in a year without vaccination. Each year takes one of these at random.")]
    public required IReadOnlyList<double> RabidDogs { get; init; }

    [Description("Rabid dogs in each year with vaccination. Each run takes one list, whose last number goes on.")]
    public required IReadOnlyList<IReadOnlyList<double>> RabidDogsWithVaccination { get; init; }

    [Description("The strategies to compare.")]
    public required IReadOnlyList<StrategyValues> Strategies { get; init; }

    [Description("The name of the strategy that the others are compared with. Default: the first.")]
    public string? Against { get; init; }

    private int Comparator => Against is null ? 0 : Strategies.TakeWhile(one => one.Name != Against).Count();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        [
            .. StudyChecks.Each(RabidDogs, 0, 1e6, nameof(RabidDogs)),
            .. StudyChecks.Count(RabidDogsWithVaccination.Count, 1, nameof(RabidDogsWithVaccination)),
            .. RabidDogsWithVaccination.SelectMany(
                (years, i) => StudyChecks.Each(years, 0, 1e6, $"{nameof(RabidDogsWithVaccination)}[{i}]")
            ),
            .. StudyChecks.Count(Strategies.Count, 2, nameof(Strategies)),
            .. Against is not null && Comparator == Strategies.Count
                ? [new ValidationResult("no strategy has this name. Copy one from \"strategies\".", [nameof(Against)])]
                : Array.Empty<ValidationResult>(),
        ];

    public override StudyReport Run(Phrasebook book, int threads)
    {
        double[] Endemic(RandomStream random) =>
            [.. Enumerable.Range(0, Years).Select(_ => RabidDogs[random.Below(RabidDogs.Count)])];
        double[] Vaccinated(RandomStream random)
        {
            var course = RabidDogsWithVaccination[random.Below(RabidDogsWithVaccination.Count)];
            return [.. Enumerable.Range(0, Years).Select(year => course[Math.Min(year, course.Count - 1)])];
        }

        var campaigns = Campaign.Dogs.Select(dogs => (Dogs: dogs, Cost: Campaign.CostOf(dogs))).ToArray();
        var yearly = Campaign.YearlyCost ?? campaigns.Average(campaign => campaign.Cost);
        var strategies = Strategies.Select(one => new Strategy(
            one.Name,
            one.VaccinatesDogs ? Vaccinated : Endemic,
            one.Start,
            one.Complete,
            double.Lerp(one.PerPartialCourse, one.PerCourse, one.Complete),
            one.OtherPatients,
            one.VaccinatesDogs ? yearly : 0
        ));
        var options = new StrategyCosts(
            new(Bites.PerRabidDog, Bites.Size, Bites.DeathRisk, Bites.CompleteProtection, Bites.PartialProtection),
            DiscountRate,
            LifeYearsPerDeath
        ).Compare([.. strategies], Comparator, new(unchecked((ulong)Seed)));
        return new CostReport(book, Currency).Study(campaigns, options, Comparator, Years, DiscountRate);
    }
}

internal sealed record CampaignValues : IValidatableObject
{
    [Description("The dogs vaccinated in each campaign.")]
    public required IReadOnlyList<double> Dogs { get; init; }

    [Description("The cost of each dog vaccinated.")]
    [Range(0, 1e9)]
    public required double PerDog { get; init; }

    [Description("Team-days in a campaign.")]
    [Range(0, 1e9)]
    public required double TeamDays { get; init; }

    [Description("The cost of a team-day.")]
    [Range(0, 1e10)]
    public required double PerTeamDay { get; init; }

    [Description("The fixed cost of a campaign.")]
    [Range(0, 1e15)]
    public double Fixed { get; init; }

    [Description("The cost of each year's campaign in the strategies. Default: the mean of the campaigns above.")]
    [Range(0, 1e15)]
    public double? YearlyCost { get; init; }

    public double CostOf(double dogs) => (PerDog * dogs) + (PerTeamDay * TeamDays) + Fixed;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        StudyChecks.Each(Dogs, 1, 1e9, nameof(Dogs));
}

internal sealed record BiteValues
{
    [Description("People bitten by one rabid dog.")]
    [Range(0.001, 100)]
    public double PerRabidDog { get; init; } = 0.75;

    [Description("The size of the negative binomial of those bites. The smaller, the more they vary between dogs.")]
    [Range(0.01, 1000)]
    public double Size { get; init; } = 0.54;

    [Description("The risk that an exposed person dies without treatment.")]
    [Range(0d, 1)]
    public double DeathRisk { get; init; } = 0.165;

    [Description("The share of those deaths that a complete course prevents.")]
    [Range(0d, 1)]
    public double CompleteProtection { get; init; } = 1;

    [Description("The share that a partial course prevents.")]
    [Range(0d, 1)]
    public double PartialProtection { get; init; } = 0.986;
}

internal sealed record StrategyValues
{
    [Description("The strategy's name.")]
    public required string Name { get; init; }

    [Description("Whether dogs are vaccinated every year.")]
    public bool VaccinatesDogs { get; init; }

    [Description("The share of exposed people who start treatment.")]
    [Range(0d, 1)]
    public double Start { get; init; }

    [Description("The share of those who complete it.")]
    [Range(0d, 1)]
    public double Complete { get; init; }

    [Description("The cost of a complete course.")]
    [Range(0, 1e10)]
    public double PerCourse { get; init; }

    [Description("The cost of a course that is not completed.")]
    [Range(0, 1e10)]
    public double PerPartialCourse { get; init; }

    [Description("Patients treated in a year for bites by healthy dogs.")]
    [Range(0, 1e9)]
    public double OtherPatients { get; init; }
}
