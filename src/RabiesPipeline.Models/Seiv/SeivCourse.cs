using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Models.Seiv;

/// <summary>What happens to the dogs during a run, and the days on which their state is recorded.</summary>
/// <param name="Stops">
/// The days at whose start the state is wanted, in rising order and none before <paramref name="Start"/>.
/// </param>
public sealed record SeivCourse(DateOnly Start, IReadOnlyList<DateOnly> Stops, DogNumbers Dogs)
{
    public IReadOnlyList<Pulse> Pulses { get; init; } = [];

    /// <summary>
    /// 1/α is this many times its usual value before <see cref="UsualSurvivalFrom"/>. β does not change.
    /// </summary>
    public double SurvivalFactor { get; init; } = 1;

    public DateOnly UsualSurvivalFrom { get; init; } = DateOnly.MaxValue;

    /// <summary>The stops that end each month from the first to the last.</summary>
    public static IReadOnlyList<DateOnly> MonthEnds(Month first, Month last) =>
        [.. Month.Range(first, last).Select(month => (month + 1).FirstDay)];

    /// <summary>For each stop, the periods of constant rates that lead to it from the one before.</summary>
    internal SeivPeriod[][] Periods()
    {
        var vaccination = Immunity.DailyRates(Pulses, Start, Stops[^1]);
        var periodsByStop = new SeivPeriod[Stops.Count][];
        var day = Start;
        for (var stop = 0; stop < periodsByStop.Length; stop++)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(Stops[stop], day, nameof(Stops));
            var periods = new List<SeivPeriod>();
            while (day < Stops[stop])
            {
                var month = Month.Of(day);
                var end = Math.Min(Stops[stop].DayNumber, (month + 1).FirstDay.DayNumber);
                end = day < UsualSurvivalFrom ? Math.Min(end, UsualSurvivalFrom.DayNumber) : end;
                var rates = vaccination.AsSpan(day.DayNumber - Start.DayNumber, end - day.DayNumber);
                var days = 1;
                while (days < rates.Length && rates[days] == rates[0])
                {
                    days++;
                }

                var period = new SeivPeriod(
                    days,
                    rates[0],
                    Dogs.GrowthIn(month),
                    Dogs.In(month),
                    day < UsualSurvivalFrom ? SurvivalFactor : 1
                );
                if (periods.Count > 0 && periods[^1] with { Days = days } == period)
                {
                    periods[^1] = period with { Days = periods[^1].Days + days };
                }
                else
                {
                    periods.Add(period);
                }

                day = day.AddDays(days);
            }

            periodsByStop[stop] = [.. periods];
        }

        return periodsByStop;
    }

    /// <summary>N as a stop is reached: that of the day before it.</summary>
    internal double DogsAt(int stop) => Dogs.In(Month.Of(Stops[stop] > Start ? Stops[stop].AddDays(-1) : Start));
}

/// <summary>Days with the same ν₁, growth of N (per day), N and survival.</summary>
internal readonly record struct SeivPeriod(
    int Days,
    double VaccinationRate,
    double GrowthRate,
    double Dogs,
    double SurvivalFactor
);
