using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Statistics.Sampling;

namespace RabiesPipeline.ExampleGenerator;

/// <param name="Rainfall">Millimetres.</param>
/// <param name="Cases">Rabid dogs that fell ill in the month and were reported.</param>
internal sealed record CityMonth(
    Month Month,
    int Impounded,
    int Castrated,
    int Sessions,
    double Rainfall,
    int Cases,
    int Exposures,
    int Deaths
);

/// <summary>
/// The city's months: Poisson counts of cases whose log rate follows the effects of <see cref="Truth"/>.
/// </summary>
internal static class CityEpidemic
{
    // Cases a month after a month with 150 dogs impounded, 110 mm of rain and 40% immune.
    private const double UsualCases = 4;

    // People bitten by a rabid dog, and the share of them who die when four in five are treated (Swedberg and others
    // 2023).
    private const double PeopleBitten = 0.386;
    private const double DeathRisk = 0.165 * 0.2;

    public static List<CityMonth> Draw(Vaccination vaccination, Seed seed)
    {
        var months = new List<CityMonth>();
        var residual = 0.0;
        var before = Conditions(Truth.First - 1, seed);
        foreach (var month in Truth.Months)
        {
            var rate =
                UsualCases
                * Math.Pow(Truth.PerHundredImpounded, (before.Impounded - 150) / 100.0)
                * Math.Pow(Truth.PerHundredMillimetres, (before.Rainfall - 110) / 100)
                * Math.Pow(Truth.PerTenthImmune, (vaccination.ImmuneAtEndOf(month - 1) - 0.4) * 10)
                * Math.Exp(Truth.SerialTerm * residual);
            var random = seed.For("counts").For(month - Truth.First).Stream();
            var cases = random.Poisson(rate);
            var exposures = random.Poisson(PeopleBitten * (cases + (rate * ((1 / Truth.ReportedShare) - 1))));
            months.Add(
                before = Conditions(month, seed) with
                {
                    Cases = cases,
                    Exposures = exposures,
                    Deaths = random.Binomial(exposures, DeathRisk),
                }
            );
            residual = (cases - rate) / Math.Sqrt(rate);
        }

        return months;
    }

    // Rain varies widely about its season, or its effect could not be told from the season's.
    private static CityMonth Conditions(Month month, Seed seed)
    {
        var random = seed.For("conditions").For(month - Truth.First).Stream();
        var usualRain = 110 + (45 * Math.Cos(2 * Math.PI * (month.Number - 4) / 12));
        return new(
            month,
            random.NegativeBinomial(150, 4),
            random.NegativeBinomial(80, 5),
            random.Poisson(6),
            Math.Round(random.Gamma(3, 3 / usualRain), 1),
            0,
            0,
            0
        );
    }
}
