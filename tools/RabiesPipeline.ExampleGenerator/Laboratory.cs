using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.ExampleGenerator;

/// <summary>An animal that was sent for testing.</summary>
internal sealed record LaboratorySample(
    District District,
    bool IsDog,
    bool Positive,
    DateOnly Onset,
    DateOnly Died,
    DateOnly Reported
)
{
    public bool Male { get; init; }

    public bool Owned { get; init; }

    public bool Vaccinated { get; init; }

    /// <summary>Null where nobody traced them.</summary>
    public int? DogsBitten { get; init; }
}

/// <summary>
/// The laboratory's register: each month's rabid dogs, about seven that were not, and now and then a cat.
/// </summary>
internal sealed class Laboratory(Vaccination vaccination, RandomStream random)
{
    public List<LaboratorySample> Register(IEnumerable<CityMonth> months) =>
        [
            .. months
                .SelectMany(month =>
                    Enumerable
                        .Repeat((Dog: true, Positive: true), month.Cases)
                        .Concat(Enumerable.Repeat((Dog: true, Positive: false), random.Poisson(7)))
                        .Concat(Enumerable.Repeat((Dog: false, Positive: random.Chance(0.15)), random.Poisson(0.4)))
                        .Select(animal => Draw(month.Month, animal.Dog, animal.Positive))
                )
                .Where(sample => sample.Reported <= Truth.Exported)
                .OrderBy(sample => sample.Reported),
        ];

    private LaboratorySample Draw(Month month, bool isDog, bool positive)
    {
        var onset = month.FirstDay.AddDays(random.Below(month.Days));
        var died = onset.AddDays((int)Math.Round(random.Gamma(2.8, 2.8 / Truth.SurvivalDays)));
        var district = Pick(district =>
            district.DogsIn2018 * (positive ? district.Risk * (1 - vaccination.Immune(district, onset)) : 1)
        );
        var (owned, vaccinated) = History(positive);
        return new(district, isDog, positive, onset, died, died.AddDays(random.NegativeBinomial(4, 1.5)))
        {
            Male = random.Chance(0.55),
            Owned = owned,
            Vaccinated = vaccinated,
            DogsBitten =
                isDog && positive && random.Chance(0.7) ? random.NegativeBinomial(Truth.DogsBitten, 0.6) : null,
        };
    }

    // Keeping a positive animal with a chance equal to its odds ratios gives a logistic model with just those ratios.
    private (bool Owned, bool Vaccinated) History(bool positive)
    {
        while (true)
        {
            var owned = random.Chance(0.75);
            var vaccinated = random.Chance(owned ? 0.5 : 0.15);
            if (!positive || random.Chance((owned ? Truth.OwnedOdds : 1) * (vaccinated ? Truth.VaccinatedOdds : 1)))
            {
                return (owned, vaccinated);
            }
        }
    }

    private District Pick(Func<District, double> weight)
    {
        var left = random.Uniform() * District.All.Sum(weight);
        return District.All.FirstOrDefault(district => (left -= weight(district)) < 0) ?? District.All[^1];
    }
}
