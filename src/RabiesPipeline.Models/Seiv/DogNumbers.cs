using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.Seiv;

/// <summary>
/// N, month by month. A year's figure is that of its July, and N changes at a steady rate from one July to the next.
/// </summary>
public sealed class DogNumbers
{
    private const int July = 7;

    private readonly Month first;
    private readonly double[] dogs;
    private readonly double[] growth;

    private DogNumbers(Month first, double[] dogs, double[] growth)
    {
        this.first = first;
        this.dogs = dogs;
        this.growth = growth;
    }

    public static DogNumbers Constant(double dogs) => new(default, [dogs], [0]);

    /// <summary>
    /// The site's dogs, constant outside the months given. Null where the site has no number for the last of them.
    /// </summary>
    public static DogNumbers? Of(DogPopulation population, Month first, Month last)
    {
        if (population.OfSite(last.Year) is not { } latest)
        {
            return null;
        }

        var yearly = Enumerable
            .Range(first.Year - 1, last.Year - first.Year + 3)
            .Select(year => population.OfSite(year) ?? latest)
            .ToArray();
        var months = Month
            .Range(first, last)
            .Select(month =>
            {
                var year = month.Year - first.Year + (month.Number >= July ? 1 : 0);
                var perYear = Math.Log(yearly[year + 1] / yearly[year]);
                var sinceJuly = (month.Number + 12 - July) % 12;
                return (
                    Dogs: yearly[year] * Math.Exp(perYear * sinceJuly / 12),
                    Growth: perYear / SeivRates.DaysPerYear
                );
            })
            .ToArray();
        return new(first, [.. months.Select(month => month.Dogs)], [.. months.Select(month => month.Growth)]);
    }

    /// <summary>The site's dogs in every month up to one.</summary>
    internal static DogNumbers? UpTo(DogPopulation population, Month last) =>
        Of(population, new(Math.Min(population.FirstYear ?? last.Year, last.Year), 1), last);

    public double In(Month month) => dogs[Math.Clamp(month - first, 0, dogs.Length - 1)];

    /// <summary>N′/N, per day. Births beyond the deaths dilute immunity.</summary>
    internal double GrowthIn(Month month) =>
        month >= first && month - first < growth.Length ? growth[month - first] : 0;
}
