using System.Globalization;
using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Calibration;

namespace RabiesPipeline.Models.Scenarios;

/// <summary>When in the year a site vaccinates.</summary>
/// <param name="Shares">The share of a year's doses given in each month, January first.</param>
/// <param name="Day">
/// The day of the month of a one-day campaign. Null where vaccination runs through each month.
/// </param>
internal sealed record CampaignCalendar(double[] Shares, int? Day)
{
    /// <summary>One day a year, written MM-DD.</summary>
    public static CampaignCalendar On(string day)
    {
        var shares = new double[12];
        shares[int.Parse(day[..2], CultureInfo.InvariantCulture) - 1] = 1;
        return new(shares, int.Parse(day[3..], CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// As in the last three years; or the three that ended with the last dose, if those had none; or evenly.
    /// </summary>
    public static CampaignCalendar Like(IReadOnlyList<Pulse> pulses, Month runMonth)
    {
        var lastDose = pulses.Where(pulse => pulse.Coverage > 0).Max(pulse => (Month?)Month.Of(pulse.End));
        var last = lastDose <= runMonth - 36 ? lastDose.Value : runMonth;
        var reached = Coverage.ByMonth(pulses, last - 35, last);
        var shares = new double[12];
        var total = reached.Sum();
        foreach (var (month, share) in Month.Range(last - 35, last).Zip(reached))
        {
            shares[month.Number - 1] += total > 0 ? share / total : 1.0 / 36;
        }

        return new(shares, null);
    }

    /// <summary>
    /// The month's part of a year that reaches the share <paramref name="coverage"/> of dogs. Null where it has none.
    /// </summary>
    public Pulse? PulseIn(Month month, double coverage)
    {
        var reached = coverage * Shares[month.Number - 1];
        var missed = 1 - (coverage * Shares[..(month.Number - 1)].Sum());
        var (start, end) = Day is { } day ? (Math.Min(day, month.Days), Math.Min(day, month.Days)) : (1, month.Days);
        return reached > 0
            ? new(
                month.FirstDay.AddDays(start - 1),
                month.FirstDay.AddDays(end - 1),
                reached / Math.Max(missed, reached)
            )
            : null;
    }
}
