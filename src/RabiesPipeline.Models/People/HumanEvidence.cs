using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Records;

namespace RabiesPipeline.Models.People;

/// <summary>
/// What a site's human records say about the rates. A month counts only where both sides of a ratio were reported.
/// </summary>
internal sealed class HumanEvidence
{
    public HumanEvidence(IReadOnlyList<HumanRecord> humans, MonthlyCounts cases, double reportedShare)
    {
        var paired = humans.Where(record => record.Exposures is not null && cases[record.Month] is not null).ToArray();
        var pairedCases = paired.Sum(record => cases[record.Month]!.Value);
        if (pairedCases >= PeopleAssumptions.FewestCases)
        {
            ExposureMonths = paired.Length;
            Exposures = paired.Sum(record => (long)record.Exposures!.Value);
            RabidDogs = pairedCases / reportedShare;
            Dispersion = YearlyDispersion(paired, cases, (double)Exposures / pairedCases);
        }
        else
        {
            UnusedExposures = humans.Sum(record => (long)(record.Exposures ?? 0));
        }

        foreach (
            var record in humans.Where(record =>
                record.Deaths is not null && (record.Exposures ?? cases[record.Month]) is not null
            )
        )
        {
            DeathMonths++;
            Deaths += record.Deaths!.Value;
            ExposuresBehindDeaths += record.Exposures ?? 0;
            RabidDogsBehindDeaths += record.Exposures is null ? cases[record.Month]!.Value / reportedShare : 0;
        }
    }

    /// <summary>Months with both exposures and cases. 0 where they hold too few cases to use.</summary>
    public int ExposureMonths { get; }

    public long Exposures { get; }

    /// <summary>In those months, reported or not.</summary>
    public double RabidDogs { get; }

    /// <summary>Exposures that were reported beside too few cases to give a ratio.</summary>
    public long UnusedExposures { get; }

    /// <summary>The variance of a year's exposures over their mean, given its rabid dogs.</summary>
    public double Dispersion { get; } = PeopleAssumptions.Dispersion;

    public int DeathMonths { get; }

    public long Deaths { get; }

    /// <summary>Exposures in the months that report deaths.</summary>
    public long ExposuresBehindDeaths { get; }

    /// <summary>Rabid dogs in the months that report deaths but no number of exposures.</summary>
    public double RabidDogsBehindDeaths { get; }

    public bool TellsOfDeaths => Deaths + ExposuresBehindDeaths + RabidDogsBehindDeaths > 0;

    /// <summary>
    /// Pearson's statistic over calendar years, per degree of freedom. A year without cases is taken to expect one
    /// exposure.
    /// </summary>
    private static double YearlyDispersion(HumanRecord[] paired, MonthlyCounts cases, double exposuresPerCase)
    {
        var terms = paired
            .GroupBy(record => record.Month.Year)
            .Select(year =>
            {
                var expected = exposuresPerCase * year.Sum(record => cases[record.Month]!.Value);
                return Math.Pow(year.Sum(record => (double)record.Exposures!.Value) - expected, 2)
                    / Math.Max(1, expected);
            })
            .ToArray();
        return Math.Max(
            1,
            (terms.Sum() + (PeopleAssumptions.Dispersion * PeopleAssumptions.PriorDispersionYears))
                / (terms.Length - 1 + PeopleAssumptions.PriorDispersionYears)
        );
    }
}
