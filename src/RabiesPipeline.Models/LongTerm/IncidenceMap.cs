namespace RabiesPipeline.Models.LongTerm;

/// <summary>Long-run incidence over puppies born and the vaccination rate, with every other value held.</summary>
public static class IncidenceMap
{
    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Axis(double first, double last, int points) =>
        [.. Enumerable.Range(0, points).Select(i => double.Lerp(first, last, (double)i / (points - 1)))];

    /// <summary>σE* where the endemic state is stable, else 0, as <c>[rate][births]</c>.</summary>
    public static double[][] YearlyCases(
        SeirParameters held,
        IReadOnlyList<double> births,
        IReadOnlyList<double> vaccinationRates
    ) =>
        [
            .. vaccinationRates.Select(rate =>
                births.Select(born => (held with { Births = born, VaccinationRate = rate }).YearlyCases()).ToArray()
            ),
        ];

    /// <summary>
    /// The line R₀ = 1 from end to end of the rectangle with these corners, by rising births. Empty where the whole
    /// rectangle lies on one side of it.
    /// </summary>
    public static IReadOnlyList<(double Births, double VaccinationRate)> Threshold(
        SeirParameters held,
        (double Births, double VaccinationRate) low,
        (double Births, double VaccinationRate) high
    )
    {
        const int Points = 41;
        if (held.Transmission == Transmission.Frequency)
        {
            var level = held.ThresholdRate();
            return level > low.VaccinationRate && level <= high.VaccinationRate
                ? [(low.Births, level), (high.Births, level)]
                : [];
        }

        // R₀ is proportional to births, so the line is A = 1/R₀ at one birth a year.
        double BirthsAt(double rate) => 1 / (held with { Births = 1, VaccinationRate = rate }).R0();
        double RateAt(double births) => (held with { Births = births }).ThresholdRate();
        var first = Math.Max(low.VaccinationRate, RateAt(low.Births));
        var last = Math.Min(high.VaccinationRate, RateAt(high.Births));
        return first < last
            ? [.. Axis(first, last, Points).Select(rate => (Math.Clamp(BirthsAt(rate), low.Births, high.Births), rate))]
            : [];
    }
}
