namespace RabiesPipeline.Statistics.Outbreaks;

/// <summary>An earlier month in a baseline.</summary>
/// <param name="Time">Months after the one being tested, so below 0.</param>
/// <param name="Season">0 is the tested month's own level.</param>
/// <param name="Offset">The log of its population over the tested month's.</param>
internal readonly record struct BaselineMonth(double Count, double Time, int Season, double Offset);

internal static class FarringtonBaseline
{
    /// <summary>The reported months that a month is compared with, oldest first.</summary>
    public static BaselineMonth[] Of(
        IReadOnlyList<int?> counts,
        int month,
        IReadOnlyList<double>? population,
        FarringtonSettings settings
    )
    {
        var months = new List<BaselineMonth>();
        for (
            var back = Math.Min(month, (12 * settings.YearsBack) + settings.HalfWindow);
            back > settings.RecentMonthsLeftOut;
            back--
        )
        {
            if (counts[month - back] is { } count && SeasonOf(back, settings) is { } season)
            {
                months.Add(
                    new(
                        count,
                        -back,
                        season,
                        population is null ? 0 : Math.Log(population[month - back] / population[month])
                    )
                );
            }
        }

        return [.. months];
    }

    // The gap between two windows is cut, oldest first, into levels of equal length; the first ones take what is left
    // over.
    private static int? SeasonOf(int back, FarringtonSettings settings)
    {
        var gap = 11 - (2 * settings.HalfWindow);
        var position = 11 - ((back + settings.HalfWindow) % 12);
        if (position >= gap)
        {
            return 0;
        }

        if (settings.Seasons == 1)
        {
            return null;
        }

        var (length, longer) = Math.DivRem(gap, settings.Seasons - 1);
        return 1 + (position < longer * (length + 1) ? position / (length + 1) : (position - longer) / length);
    }
}
