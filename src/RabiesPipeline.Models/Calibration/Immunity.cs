using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Seiv;

namespace RabiesPipeline.Models.Calibration;

/// <summary>
/// The share of dogs immune under any list of pulses: v′ = ν₁(1 − v) − (ν₂ + μ + N′/N)v, solved exactly for each day.
/// </summary>
public static class Immunity
{
    /// <summary>
    /// ν₁ on each day from <paramref name="first"/> to the day before <paramref name="end"/>. Pulses that overlap add.
    /// </summary>
    internal static double[] DailyRates(IEnumerable<Pulse> pulses, DateOnly first, DateOnly end)
    {
        var rates = new double[Math.Max(0, end.DayNumber - first.DayNumber)];
        foreach (var pulse in pulses)
        {
            var rate = pulse.DailyRate;
            var last = Math.Min(pulse.End.DayNumber - first.DayNumber, rates.Length - 1);
            for (var day = Math.Max(0, pulse.Start.DayNumber - first.DayNumber); day <= last; day++)
            {
                rates[day] += rate;
            }
        }

        return rates;
    }

    /// <summary>
    /// The share immune at the end of each month. Earlier pulses count, and no dog is immune before the first of them.
    /// </summary>
    /// <param name="dogs">Gives the dilution by a growing population. Without it N is constant.</param>
    public static double[] AtMonthEnds(
        IReadOnlyList<Pulse> pulses,
        Month first,
        Month last,
        double immunityLossRate,
        double backgroundDeathRate,
        DogNumbers? dogs = null
    ) => At(pulses, SeivCourse.MonthEnds(first, last), immunityLossRate, backgroundDeathRate, dogs);

    /// <summary>The share immune at the start of each of the days, which are in rising order.</summary>
    public static double[] At(
        IReadOnlyList<Pulse> pulses,
        IReadOnlyList<DateOnly> days,
        double immunityLossRate,
        double backgroundDeathRate,
        DogNumbers? dogs = null
    )
    {
        if (days.Count == 0)
        {
            return [];
        }

        var start = pulses.Select(pulse => pulse.Start).Append(days[0]).Min();
        var course = new SeivCourse(start, days, dogs ?? DogNumbers.Constant(1)) { Pulses = pulses };
        var immune = 0.0;
        return Array.ConvertAll(course.Periods(), toStop => immune = toStop.Aggregate(immune, (share, period) =>
            {
                var totalRate =
                    period.VaccinationRate + immunityLossRate + Math.Max(0, backgroundDeathRate + period.GrowthRate);
                var equilibrium = totalRate > 0 ? period.VaccinationRate / totalRate : share;
                return equilibrium + ((share - equilibrium) * Math.Exp(-totalRate * period.Days));
            }));
    }
}
