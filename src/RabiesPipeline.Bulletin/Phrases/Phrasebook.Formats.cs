using System.Globalization;
using RabiesPipeline.Models.Calendar;

namespace RabiesPipeline.Bulletin.Phrases;

// The product runs without ICU, so separators and month names come from each language's formats.json.
public sealed partial class Phrasebook
{
    /// <summary>Stands where there is no number.</summary>
    internal const string Dash = "–";

    private readonly NumberFormatInfo separators;

    /// <summary>A whole number in full: 3,362.</summary>
    public string Count(long count) => count.ToString("N0", separators);

    /// <summary>A number with exactly so many decimals: 1.20.</summary>
    public string Fixed(double value, int decimals) =>
        double.IsFinite(value)
            ? (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString($"N{decimals}", separators)
            : Dash;

    /// <summary>A number to so many significant digits, its whole part in full: 1.44, 203,183, 1.58 × 10⁻⁷.</summary>
    internal string Number(double value, int digits = 3)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return Fixed(value, 0);
        }

        var parts = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture).Split('E');
        var power = int.Parse(parts[1], CultureInfo.InvariantCulture);
        if (power is < -4 or > 11)
        {
            var raised = string.Concat(
                power
                    .ToString(CultureInfo.InvariantCulture)
                    .Select(sign => sign == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign - '0'])
            );
            return $"{Number(double.Parse(parts[0], CultureInfo.InvariantCulture), digits)}\u00A0×\u00A010{raised}";
        }

        var decimals = Math.Clamp(digits - 1 - power, 0, 15);
        return decimals == 0
            ? Fixed(value, 0)
            : Fixed(value, decimals).TrimEnd('0').TrimEnd(separators.NumberDecimalSeparator[0]);
    }

    /// <summary>
    /// A model's estimate of a count, to the two digits that it can support: 39,000, 120, 3.4, 0.2, &lt;0.1.
    /// </summary>
    public string Rough(double value)
    {
        var size = Math.Abs(value);
        if (size is >= 100 and < double.PositiveInfinity)
        {
            return Number(
                double.Parse(value.ToString("E1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            );
        }

        return value is > 0 and < 0.05 ? "<" + Fixed(0.1, 1) : Number(size < 1 ? Math.Round(value, 1) : value, 2);
    }

    /// <summary>
    /// A share as a percentage, with decimals only where it would otherwise read as none or all: 64%, 0.3%.
    /// </summary>
    public string Share(double share) =>
        Say(
            "format.percent",
            (
                "number",
                (100 * share) switch
                {
                    > -0.95 and < 0.95 => Number(100 * share, 1),
                    >= 99.5 and < 100 => Fixed(Math.Floor(1000 * share) / 10, 1),
                    _ => Fixed(100 * share, 0),
                }
            )
        );

    /// <summary>A model's probability, which is never shown as impossible or certain: &lt;1%, 40%, &gt;99%.</summary>
    public string Chance(double chance) =>
        chance < 0.01 ? "<" + Share(0.01)
        : chance > 0.99 ? ">" + Share(0.99)
        : Share(chance);

    /// <summary>A test's p-value: 0.42, 0.031, &lt;0.001.</summary>
    internal string PValue(double p) => p < 0.001 ? "<" + Fixed(0.001, 3) : Fixed(p, p < 0.1 ? 3 : 2);

    /// <summary>Two written numbers as a range: "3–9", or "−3 to 9" where a dash would be misread.</summary>
    internal string Range(string low, string high) =>
        low == high ? low
        : (low + high).AsSpan().ContainsAny('−', '×') ? Say("format.range", ("low", low), ("high", high))
        : $"{low}{Dash}{high}";

    /// <summary>October 2016.</summary>
    internal string Month(Month month) =>
        Say("format.month", ("month", Pick("format.months", month.Number)), ("year", Year(month.Year)));

    /// <summary>Oct 2016.</summary>
    internal string ShortMonth(Month month) => $"{ShortMonthName(month.Number)}\u00A0{Year(month.Year)}";

    /// <summary>Oct, for 10.</summary>
    internal string ShortMonthName(int number) => Pick("format.shortMonths", number);

    /// <summary>5 October 2016.</summary>
    internal string Day(DateOnly day) => Say("format.day", day.Day, ("month", Month(Models.Calendar.Month.Of(day))));

    /// <summary>5 Oct 2016.</summary>
    internal string ShortDay(DateOnly day) => $"{Count(day.Day)}\u00A0{ShortMonth(Models.Calendar.Month.Of(day))}";

    internal static string Year(int year) => year.ToString(CultureInfo.InvariantCulture);

    private string Pick(string key, int number) => Say(key).Split(',', StringSplitOptions.TrimEntries)[number - 1];
}
